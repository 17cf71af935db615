import path from "node:path";
import type { ChipPart, NamedFile } from "../../../model/part.ts";
import { Fault } from "../../../source/diagnostic.ts";
import { displayPath } from "../../../source/format-diagnostic.ts";
import type { Origin, SourceFile } from "../../../source/source-file.ts";
import { closestSpelling, didYouMean } from "../../../source/suggest.ts";
import type { BuildObject, Crt0Include, Image, MakeRule, ReplacedRule } from "../model/configuration.ts";
import type { ObjectList, Statement } from "../syntax/statements.ts";
import { headOf } from "../syntax/walk.ts";
import { finalOptions } from "./final-options.ts";
import { linkDevices } from "./link-devices.ts";
import type { ImageOptions } from "./option-registry.ts";
import { readText } from "./read-files.ts";
import type { Run } from "./run.ts";

interface RuleDraft extends MakeRule {
  readonly targets: string[];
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

  private readonly objectStatements: BuildObject[] = [];
  private readonly objects: BuildObject[] = [];
  private readonly objectPlaces: Record<ObjectList, Map<string, number>> = {
    object: new Map(),
    driver: new Map(),
    initobject: new Map(),
    smmobject: new Map(),
  };
  private readonly rulesByTarget = new Map<string, RuleDraft>();
  private readonly replacedRules: ReplacedRule[] = [];

  constructor(name: string, origin: Origin) {
    this.name = name;
    this.origin = origin;
  }

  /** An object that is named again is replaced, and keeps its first place in the order. */
  addObject(object: BuildObject): void {
    const places = this.objectPlaces[object.list];
    const place = places.get(object.name) ?? this.objects.length;
    places.set(object.name, place);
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

  addAction({ target, action }: Statement<"addaction">): void {
    const rule = this.rulesByTarget.get(targetName(target.text));
    if (rule) {
      rule.actions.push(action);
      return;
    }
    throw new Fault({
      code: "unknown-rule",
      message: `there is no makerule for ${target.text} yet`,
      at: target,
      ...didYouMean(closestSpelling(target.text, this.rulesByTarget.keys())),
    });
  }

  finish(run: Run, root: ChipPart): Image {
    return {
      name: this.name,
      options: finalOptions(run, this),
      root,
      objects: this.objects,
      origin: this.origin,
      chips: this.chips,
      devices: linkDevices(root),
      rules: this.currentRules(),
      makeLines: this.makeLines,
      payload: this.payloadStatements.at(-1)?.path,
      payloadStatements: this.payloadStatements,
      linkerScripts: this.linkerScripts,
      crt0Includes: this.crt0Includes,
      crt0Template: this.readCrt0Template(run),
      objectStatements: this.objectStatements,
      replacedRules: this.replacedRules,
    };
  }

  /** Each rule with the targets that no later one has taken from it. */
  private currentRules(): MakeRule[] {
    const targetsOf = new Map<RuleDraft, string[]>();
    this.rulesByTarget.forEach((rule, target) => {
      const targets = targetsOf.get(rule);
      if (targets) targets.push(target);
      else targetsOf.set(rule, [target]);
    });
    return Array.from(targetsOf, ([{ at, via, depends, actions }, targets]) => ({
      at,
      via,
      targets,
      depends,
      actions,
    }));
  }

  /** Only an `initinclude` makes the template ours to fill in. Otherwise the tree's rules copy it. */
  private readCrt0Template(run: Run): SourceFile | undefined {
    const marked = this.crt0Includes.filter(({ marker }) => marker !== undefined);
    const [first] = marked;
    if (!first) return undefined;
    try {
      if (!this.crt0Template) {
        throw new Fault({
          code: "missing-init",
          message: "`initinclude` needs a template from `init`",
          at: first.at,
          via: first.via,
        });
      }
      const template = readText(run, this.crt0Template.path, this.crt0Template.at);
      const lines = new Set(template.text.split("\n").map((line) => line.trim()));
      for (const { marker, at, via } of marked) {
        const message = `${displayPath(template.path, run.request.tree)} has no line %%${marker}%%`;
        if (!lines.has(`%%${marker}%%`)) run.report({ code: "unknown-marker", message, at }, via);
      }
      // Each marker line is replaced by all its includes, so the two multiply.
      run.budget.spend(first.at, template.text.length + template.text.split("%%").length * marked.length * 32);
      return template;
    } catch (error) {
      run.recover(error, this.crt0Template?.via);
      return undefined;
    }
  }
}
