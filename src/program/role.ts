/** What a keyword applies its subschemas to, and when. These are bits, so they can be joined. */
export const enum Role {
  None = 0,
  /** The value itself, always: `$ref`. */
  Reference = 1 << 0,
  /** The value itself, always: `allOf`. */
  Conjunct = 1 << 1,
  /** The value itself, as one of several choices: `anyOf` and `oneOf`. */
  Branch = 1 << 2,
  /** The value itself, as a test: `if`. */
  Condition = 1 << 3,
  /** The value itself, after that test: `then` and `else`. */
  Consequence = 1 << 4,
  /** The value itself, if it has a certain member: `dependentSchemas`. */
  Dependent = 1 << 5,
  /** The value itself, which must fail: `not`. */
  Negation = 1 << 6,
  /** Members, chosen by their names. */
  Member = 1 << 7,
  UnevaluatedMember = 1 << 8,
  /** The names of members. */
  Name = 1 << 9,
  /** Items, chosen by their indexes. */
  Item = 1 << 10,
  UnevaluatedItem = 1 << 11,
  /** Items, of which some must match: `contains`. */
  Contained = 1 << 12,
  /** Anything: a user's keyword decides while it runs, and `contentSchema` decodes a new value. */
  Custom = 1 << 13,
  /** Nothing, unless a reference leads there. */
  Definition = 1 << 14,

  Always = Reference | Conjunct,
  /** The data decides whether the value must pass these. */
  Choice = Branch | Consequence | Dependent,
  /** All that the value itself may have to pass. */
  Demand = Always | Choice,
  /** All that may be applied to the value itself. */
  InPlace = Demand | Condition | Negation | Custom,
  Unevaluated = UnevaluatedMember | UnevaluatedItem,
  Applied = InPlace | Member | Name | Item | Unevaluated | Contained,
}
