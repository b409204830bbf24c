import type { Messages } from "../catalogue.js";
import { type FormPhrases, formCatalogue } from "./catalogue.js";

export const GERMAN: FormPhrases = {
  required: "Dieses Feld ist erforderlich.",
  invalid: "Bitte prüfen Sie diese Eingabe.",
  choose: "Bitte wählen Sie eine der Optionen.",
  tick: "Bitte setzen Sie hier ein Häkchen.",
  text: "Bitte geben Sie Text ein.",
  number: "Bitte geben Sie eine Zahl ein.",
  integer: "Bitte geben Sie eine ganze Zahl ein.",
  boolean: "Bitte wählen Sie Ja oder Nein.",
  tooLong: "Diese Zahl ist zu lang.",
  atLeast: "Bitte geben Sie mindestens {0} ein.",
  atMost: "Bitte geben Sie höchstens {0} ein.",
  moreThan: "Bitte geben Sie mehr als {0} ein.",
  lessThan: "Bitte geben Sie weniger als {0} ein.",
  multiple: "Bitte geben Sie ein Vielfaches von {0} ein.",
  minLength: "Bitte geben Sie mindestens {0} Zeichen ein.",
  maxLength: "Bitte geben Sie höchstens {0} Zeichen ein.",
  pattern: "Bitte halten Sie sich an das geforderte Format.",
  email: "Bitte geben Sie eine gültige E-Mail-Adresse ein.",
  url: "Bitte geben Sie eine gültige Webadresse ein.",
  date: "Bitte geben Sie ein gültiges Datum ein.",
  time: "Bitte geben Sie eine gültige Uhrzeit ein.",
  dateTime: "Bitte geben Sie ein gültiges Datum mit Uhrzeit ein.",
  minItems:
    "Bitte geben Sie mindestens {0} Eintrag an.|Bitte geben Sie mindestens {0} Einträge an.",
  maxItems: "Bitte geben Sie höchstens {0} Eintrag an.|Bitte geben Sie höchstens {0} Einträge an.",
  duplicate: "Bitte entfernen Sie den doppelten Eintrag.",
  minFields:
    "Bitte füllen Sie mindestens {0} Feld aus.|Bitte füllen Sie mindestens {0} Felder aus.",
  maxFields: "Bitte füllen Sie höchstens {0} Feld aus.|Bitte füllen Sie höchstens {0} Felder aus.",
  oneField: "Bitte füllen Sie eines dieser Felder aus.",
  notTogether: "Bitte füllen Sie nur eines dieser Felder aus.",
  unexpected: "Bitte lassen Sie dieses Feld leer.",
  forbidden: "Diese Eingabe ist nicht erlaubt.",
  form: "Bitte prüfen Sie Ihre Eingaben.",
};

/** The messages for a form, in German, model-translated. */
export const de: Messages = /* @__PURE__ */ formCatalogue(GERMAN);
