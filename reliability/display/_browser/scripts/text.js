// @ts-check
/* Numbers and lists, written as the book's prose has them. */

/** @param {string} digits A number as JavaScript writes it. */
function typeset(digits) {
  const [mantissa, exponent] = digits.split("e");
  const signed = mantissa.replace("-", "−");
  if (!exponent) return signed;
  const raised = [...String(Number(exponent))].map((c) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(c)]);
  return `${signed}×10${raised.join("")}`;
}

/**
 * So many significant digits.
 * @param {number} value
 * @param {number} digits
 */
export function number(value, digits) {
  if (value === 0) return "0";
  const scientific = value.toExponential(digits - 1);
  const exponent = Number(scientific.split("e")[1]);
  if (exponent < -3 || exponent >= 6) return typeset(scientific);
  const plain = Number(scientific).toFixed(Math.max(0, digits - 1 - exponent));
  return typeset(exponent > 3 ? plain.replace(/(\d+)(\d{3})/, "$1,$2") : plain);
}

/**
 * No more digits than the value has.
 * @param {number} value
 */
export function short(value, digits = 6) {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return typeset(plain ? String(rounded) : rounded.toExponential());
}

/**
 * A probability, with so many digits after its leading nines.
 * @param {number} p
 * @param {number} digits
 */
export function probability(p, digits) {
  const nines = Math.max(0, Math.floor(-Math.log10(Math.abs(1 - p))));
  return short(p, Math.min(15, nines + digits));
}

/**
 * A value as a block in a drawing has it.
 * @param {string} symbol
 * @param {number | null} value
 */
export function onBlock(symbol, value) {
  if (value === null) return `no ${symbol}`;
  if (symbol !== "p") return `${symbol} ${short(value, 3)}`;
  const manyNines = value < 1 && value > 1 - 1e-6;
  return manyNines ? `1 − ${short(1 - value, 2)}` : probability(value, 3);
}

/**
 * A decimal comma is understood, and so is what `short` writes. Anything else gives NaN.
 * @param {string} typed
 */
export function typedNumber(typed) {
  const text = typed.replace(/ ?[×x*] ?10(\^|(?=[-−⁻⁰¹²³⁴-⁹]))/, "e").normalize("NFKC").trim()
    .replace(",", ".").replaceAll("−", "-");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

/** @type {Intl.ListFormat | undefined} */
let listFormat; // slow to make, so it is made once, and only if needed

/** @param {Iterable<string>} names */
export function listed(names) {
  listFormat ??= new Intl.ListFormat("en-GB");
  return listFormat.format(names);
}
