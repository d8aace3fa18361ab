const TWO_OVER_SQRT_PI = 1.12837916709551257;

/** erfc(x) exp(x^2) for x >= 0, such that erfc is good to 1.5e-7 (Abramowitz and Stegun, 7.1.26). */
fn scaledErfc(x: vec4f) -> vec4f {
  let t = 1 / (1 + 0.3275911 * x);
  return t * (0.254829592 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429))));
}
