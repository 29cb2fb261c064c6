import { language } from "../words/language.ts";
import { formatDate, formatInstant } from "./dates.ts";
import { formatDecimal } from "./numbers.ts";

// The formats in the language on the screen.

export const figure = (decimal: string, places?: number): string =>
  formatDecimal(decimal, language.get(), places);

export const count = (whole: number): string => figure(String(whole));

export const day = (date: string): string => formatDate(date, language.get());

export const moment = (instant: string): string => formatInstant(instant, language.get());
