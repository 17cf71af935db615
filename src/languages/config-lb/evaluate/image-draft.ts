import path from "node:path";
import { Fault } from "../../../diagnostics/diagnostic.ts";
import type { BuildObject, ObjectList } from "../../../model/configuration.ts";
import type { ChipPart, DevicePart, NamedFile } from "../../../model/part.ts";
import { getOrSet, groupBy } from "../../../source/maps.ts";
import type { Origin } from "../../../source/source-file.ts";
import { closestSpelling, didYouMean } from "../../../source/wording.ts";
import type { Crt0Include, MakeRule, ReplacedRule } from "../model/configuration.ts";
import { headOf, type Statement } from "../syntax/statements.ts";
import type { ImageOptions } from "./option-registry.ts";

/** A read-only part of the model while it is still being filled in. */
type Draft<Model> = {
  -readonly [Key in keyof Model]: Model[Key] extends readonly (infer Item)[]
    ? Item[]
    : Model[Key] extends ReadonlyMap<infer Name, infer Item>
      ? Map<Name, Item>
      : Model[Key];
};

export type ChipDraft = Draft<ChipPart>;
export type PartDraft = ChipDraft | Draft<DevicePart>;

interface RuleDraft extends MakeRule {
  readonly actions: string[];
}

/** To make, `./auto.inc` and `auto.inc` are one target. */
const targetName = (written: string): string => (written.includes("./") ? path.normalize(written) : written);

/** An image while its statements run. */
export class ImageDraft implements ImageOptions {
  readonly name: string;
  readonly origin: Origin;
  readonly copies: ImageOptions["copies"] = new Map();
  readonly usedInParts = new Set<string>();
  readonly chips: ChipPart[] = [];
  readonly makeLines: string[] = [];
  readonly payloadStatements: NamedFile[] = [];
  readonly linkerScripts: NamedFile[] = [];
  readonly crt0Includes: Crt0Include[] = [];
  nextPartNumber = 0;
  root: ChipPart | undefined;
  crt0Template: NamedFile | undefined;

  readonly objectStatements: BuildObject[] = [];
  readonly objects: BuildObject[] = [];
  private readonly objectPlaces: Record<ObjectList, Map<string, number>> = {
    object: new Map(),
    driver: new Map(),
    initobject: new Map(),
    smmobject: new Map(),
  };
  private readonly rulesByTarget = new Map<string, RuleDraft>();
  readonly replacedRules: ReplacedRule[] = [];

  constructor(name: string, origin: Origin) {
    this.name = name;
    this.origin = origin;
  }

  /** An object that is named again is replaced, and keeps its first place in the order. */
  addObject(object: BuildObject): void {
    const places = this.objectPlaces[object.list];
    const place = getOrSet(places, object.name, () => this.objects.length);
    this.objects[place] = object;
    this.objectStatements.push(object);
  }

  addRule(statement: Statement<"makerule">, via: Origin | undefined): void {
    const { depends, actions } = statement;
    const targets = statement.targets.map(({ text }) => targetName(text));
    const later = { at: headOf(statement), via, targets, depends, actions: [...actions] };
    for (const target of targets) {
      const earlier = this.rulesByTarget.get(target);
      if (earlier && earlier !== later) this.replacedRules.push({ target, earlier, later: { ...later, actions } });
      this.rulesByTarget.set(target, later);
    }
  }

  addAction({ target: at, action }: Statement<"addaction">): void {
    const rule = this.rulesByTarget.get(targetName(at.text));
    if (!rule) {
      const advice = didYouMean(closestSpelling(at.text, this.rulesByTarget.keys()));
      throw new Fault({ code: "unknown-rule", message: `there is no makerule for ${at.text} yet`, at, ...advice });
    }
    rule.actions.push(action);
  }

  /** Each rule with the targets that no later one has taken from it. */
  currentRules(): MakeRule[] {
    const targetsOf = groupBy(this.rulesByTarget.keys(), (target) => this.rulesByTarget.get(target));
    return Array.from(targetsOf, ([rule, targets]) => ({ ...rule, targets }));
  }
}
