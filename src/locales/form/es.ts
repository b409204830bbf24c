import type { Messages } from "../catalogue.js";
import { type FormPhrases, formCatalogue } from "./catalogue.js";

export const SPANISH: FormPhrases = {
  required: "Este campo es obligatorio.",
  invalid: "Revise este dato.",
  choose: "Elija una de las opciones.",
  tick: "Marque esta casilla.",
  text: "Introduzca un texto.",
  number: "Introduzca un número.",
  integer: "Introduzca un número entero.",
  boolean: "Elija sí o no.",
  tooLong: "Este número es demasiado largo.",
  atLeast: "Introduzca {0} o más.",
  atMost: "Introduzca {0} o menos.",
  moreThan: "Introduzca más de {0}.",
  lessThan: "Introduzca menos de {0}.",
  multiple: "Introduzca un múltiplo de {0}.",
  minLength: "Introduzca al menos {0} caracteres.",
  maxLength: "Introduzca como máximo {0} carácter.|Introduzca como máximo {0} caracteres.",
  pattern: "Utilice el formato solicitado.",
  email: "Introduzca una dirección de correo válida.",
  url: "Introduzca una dirección web válida.",
  date: "Introduzca una fecha válida.",
  time: "Introduzca una hora válida.",
  dateTime: "Introduzca una fecha y una hora válidas.",
  minItems: "Elija o añada al menos {0} elemento.|Elija o añada al menos {0} elementos.",
  maxItems: "Elija o añada como máximo {0} elemento.|Elija o añada como máximo {0} elementos.",
  duplicate: "Elimine el elemento repetido.",
  minFields: "Rellene al menos {0} campo.|Rellene al menos {0} campos.",
  maxFields: "Rellene como máximo {0} campo.|Rellene como máximo {0} campos.",
  oneField: "Rellene uno de estos campos.",
  notTogether: "Rellene solo uno de estos campos.",
  unexpected: "Deje este campo vacío.",
  forbidden: "Este dato no está permitido.",
  form: "Revise los datos.",
};

/** The messages for a form, in Spanish, model-translated. */
export const es: Messages = /* @__PURE__ */ formCatalogue(SPANISH);
