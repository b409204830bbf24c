// The ways from the root schema to a failure, each with all that follows from the way alone.

import { getOrAdd } from "../../json/collections.js";
import type { Declarations } from "../../program/declarations.js";
import { Role } from "../../program/role.js";
import type { SchemaLocation } from "../schema-location.js";
import { Secrets } from "../word/secrets.js";
import type { WordingSettings } from "../word/wording.js";
import type { Trail, Turn } from "./trail.js";
import type { UsualIssue } from "./usual-issue.js";

/** The data chooses the routes through a recursive schema, so only this many are kept. */
const MOST_ROUTES = 2000;

export class SchemaRoute {
  readonly keywordLocation: string;
  /** A schema; or at the end of a route, the keyword that fails. */
  readonly location: SchemaLocation;
  /** The first schema that applied to the value. */
  readonly entry: SchemaLocation;
  /** What that declares; and then the same for each value around it. */
  readonly declarations: readonly Declarations[];
  /** The length of the path to the value. */
  readonly depth: number;
  /** The pointer to it, if each step is a name that `properties` lists. */
  readonly pointer: string | undefined;
  /** Whether some step is another name. */
  readonly isInMap: boolean;
  /** Whether the last step is an index, or a name that `properties` lists. */
  readonly isDeclared: boolean;
  /** Whether the way has led, at this very value, into a branch of a union. */
  readonly isInBranch: boolean;
  /** Whether the data decided, somewhere on the way, which subschema applies. */
  readonly isChosen: boolean;
  readonly secrets: Secrets | undefined;
  usual: UsualIssue | undefined = undefined;
  /** The last message here that quoted no value. */
  last: { count: unknown; message: string } | undefined = undefined;
  readonly #isWorded: boolean;
  readonly #settings: WordingSettings;
  readonly #next = new Map<Turn, SchemaRoute>();
  readonly #count: { routes: number };

  constructor(
    settings: WordingSettings,
    location: SchemaLocation,
    outer?: SchemaRoute,
    trail?: Trail,
  ) {
    const { keyword = location, target } = trail?.turn ?? {};
    const key = trail?.key;
    const way = outer ? keyword.wayFrom(outer.location, outer.keywordLocation) : "";
    const isInPlace = outer !== undefined && key === undefined;
    this.keywordLocation = target ? target.wayFrom(keyword, way) : way;
    this.location = location;
    this.entry = isInPlace ? outer.entry : location;
    this.declarations = isInPlace
      ? outer.declarations
      : [location.declarations, ...(outer?.declarations ?? [])];
    const isNamed = keyword.keyword === "properties";
    this.depth = (outer?.depth ?? 0) + +(key !== undefined);
    const step = key === undefined ? "" : isNamed ? location.pointer : undefined;
    const start = outer ? outer.pointer : "";
    this.pointer = start === undefined || step === undefined ? undefined : start + step;
    this.isInMap = outer?.isInMap || (typeof key === "string" && !isNamed);
    this.isDeclared = isInPlace ? outer.isDeclared : typeof key !== "string" || isNamed;
    this.isInBranch = isInPlace && (outer.isInBranch || keyword.role === Role.Branch);
    this.isChosen = outer?.isChosen || keyword.isChoice;
    const secrets = outer
      ? outer.secrets
      : settings.withSecrets && new Secrets([settings.withSecrets]);
    this.secrets = key !== undefined && isNamed ? secrets?.at([key]) : secrets;
    // Where the route leaves the key open, any secret of the container's may be this part.
    this.#isWorded =
      (settings.overrides && location.errorMessage !== undefined) ||
      (step === undefined && secrets?.holdsSecret === true);
    this.#settings = settings;
    this.#count = outer ? outer.#count : { routes: 0 };
  }

  /** Where the trail's turn leads from here, unless an issue there may have other words than the catalogue's. */
  after(trail: Trail): SchemaRoute | undefined {
    const { turn } = trail;
    if (turn === undefined || this.#isWorded) return undefined;
    if (turn.from === this) return turn.to as SchemaRoute | undefined;
    if (!this.#next.has(turn) && ++this.#count.routes > MOST_ROUTES) return undefined;
    const location = turn.target ?? turn.keyword;
    const next = getOrAdd(
      this.#next,
      turn,
      () => new SchemaRoute(this.#settings, location, this, trail),
    );
    turn.to = next.#isWorded ? undefined : next;
    turn.from = this;
    return turn.to as SchemaRoute | undefined;
  }
}
