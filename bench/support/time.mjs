export async function secondsOf(work) {
  const began = performance.now();
  await work;
  return (performance.now() - began) / 1_000;
}
