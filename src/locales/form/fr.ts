import type { Messages } from "../catalogue.js";
import { type FormPhrases, formCatalogue } from "./catalogue.js";

export const FRENCH: FormPhrases = {
  required: "Ce champ est obligatoire.",
  invalid: "Veuillez vérifier cette saisie.",
  choose: "Veuillez choisir l’une des options.",
  tick: "Veuillez cocher cette case.",
  text: "Veuillez saisir du texte.",
  number: "Veuillez saisir un nombre.",
  integer: "Veuillez saisir un nombre entier.",
  boolean: "Veuillez choisir oui ou non.",
  tooLong: "Ce nombre est trop long.",
  atLeast: "Veuillez saisir {0} ou plus.",
  atMost: "Veuillez saisir {0} ou moins.",
  moreThan: "Veuillez saisir plus de {0}.",
  lessThan: "Veuillez saisir moins de {0}.",
  multiple: "Veuillez saisir un multiple de {0}.",
  minLength: "Veuillez saisir au moins {0} caractères.",
  maxLength: "Veuillez saisir au plus {0} caractère.|Veuillez saisir au plus {0} caractères.",
  pattern: "Veuillez respecter le format demandé.",
  email: "Veuillez saisir une adresse e-mail valide.",
  url: "Veuillez saisir une adresse web valide.",
  date: "Veuillez saisir une date valide.",
  time: "Veuillez saisir une heure valide.",
  dateTime: "Veuillez saisir une date et une heure valides.",
  minItems: "Veuillez en choisir ou en ajouter au moins {0}.",
  maxItems: "Veuillez en choisir ou en ajouter au plus {0}.",
  duplicate: "Veuillez supprimer l’élément en double.",
  minFields: "Veuillez remplir au moins {0} champ.|Veuillez remplir au moins {0} champs.",
  maxFields: "Veuillez remplir au plus {0} champ.|Veuillez remplir au plus {0} champs.",
  oneField: "Veuillez remplir l’un de ces champs.",
  notTogether: "Veuillez ne remplir qu’un seul de ces champs.",
  unexpected: "Veuillez laisser ce champ vide.",
  forbidden: "Cette saisie n’est pas autorisée.",
  form: "Veuillez vérifier vos saisies.",
};

/** The messages for a form, in French, model-translated. */
export const fr: Messages = /* @__PURE__ */ formCatalogue(FRENCH);
