import type { Messages } from "../catalogue.js";
import { type FormPhrases, formCatalogue } from "./catalogue.js";

export const ENGLISH: FormPhrases = {
  required: "This field is required.",
  invalid: "Please check this entry.",
  choose: "Please choose one of the options.",
  tick: "Please tick this box.",
  text: "Please enter text.",
  number: "Please enter a number.",
  integer: "Please enter a whole number.",
  boolean: "Please choose yes or no.",
  tooLong: "This number is too long.",
  atLeast: "Please enter {0} or more.",
  atMost: "Please enter {0} or less.",
  moreThan: "Please enter more than {0}.",
  lessThan: "Please enter less than {0}.",
  multiple: "Please enter a multiple of {0}.",
  minLength: "Please enter at least {0} characters.",
  maxLength: "Please enter at most {0} character.|Please enter at most {0} characters.",
  pattern: "Please use the requested format.",
  email: "Please enter a valid email address.",
  url: "Please enter a valid web address.",
  date: "Please enter a valid date.",
  time: "Please enter a valid time.",
  dateTime: "Please enter a valid date and time.",
  minItems: "Please choose or add at least {0} entry.|Please choose or add at least {0} entries.",
  maxItems: "Please choose or add at most {0} entry.|Please choose or add at most {0} entries.",
  duplicate: "Please remove the repeated entry.",
  minFields: "Please fill in at least {0} field.|Please fill in at least {0} fields.",
  maxFields: "Please fill in at most {0} field.|Please fill in at most {0} fields.",
  oneField: "Please fill in one of these fields.",
  notTogether: "Please fill in only one of these fields.",
  unexpected: "Please leave this field empty.",
  forbidden: "This entry is not allowed.",
  form: "Please check your entries.",
};

/** The messages for a form, in English. */
export const en: Messages = /* @__PURE__ */ formCatalogue(ENGLISH);
