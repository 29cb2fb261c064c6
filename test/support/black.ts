// The formulas of 2.7.2.10 and 2.5.1.3, written out apart from the product's own.

function N(x) {
  if (x < 0) return 1 - N(-x);
  const k = 1 / (1 + 0.33267 * x);
  const density = Math.exp(-(x ** 2) / 2) / Math.sqrt(2 * Math.PI);
  return 1 - density * (0.4361836 * k - 0.1201676 * k ** 2 + 0.937298 * k ** 3);
}

/** `spot` is net of dividends. */
export function black(right, spot, strike, days, volatility, rate = 0.09) {
  const t = days / (days > 365 ? 365 : 360);
  const discount = Math.exp(-rate * t);
  const spread = volatility * Math.sqrt(t);
  const D = Math.log(spot / (strike * discount)) / spread + spread / 2;
  return right === "call"
    ? { value: spot * N(D) - strike * discount * N(D - spread), delta: discount * N(D) }
    : { value: -spot * N(-D) + strike * discount * N(spread - D), delta: -discount * N(-D) };
}
