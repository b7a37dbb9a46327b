// ESLint's recommended rules. Undefined names are left to tsc, which knows what a page declares.
const { configs } = require("../target/npm/node_modules/@eslint/js");

module.exports = [
  configs.recommended,
  { languageOptions: { sourceType: "script" }, rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" } },
];
