import {
  chipCounter,
  headline,
  placeOfCause,
  sectionsOf,
  splitCauses,
  subjectOf,
  valuesOf,
  verbOfCause,
} from "../../compare/formats.ts";
import type { Change, Group, Impact } from "../../compare/impact.ts";
import { countOf } from "../../source/wording.ts";

const MOST_CHIPS = 4;

function changeData(change: Change): object {
  const [before, after] = valuesOf(change);
  const causes = splitCauses(
    change.causes.map((cause) => ({ ...cause, verb: verbOfCause(cause), place: placeOfCause(cause) })),
  );
  return { effect: change.effect, subject: subjectOf(change), before, after, causes };
}

function groupData(group: Group, chips: readonly string[]): object {
  return {
    targets: group.targets,
    count: countOf(group.targets.length, "target"),
    chips: [...chips.slice(0, MOST_CHIPS), ...(chips.length > MOST_CHIPS ? ["…"] : [])].join(", "),
    changes: group.changes.map(changeData),
  };
}

/** What pages/impact.ejs is given. */
export function impactData(impact: Impact): object {
  const chipsOf = chipCounter(impact);
  const sections = sectionsOf(impact).filter(({ groups }) => groups.length > 0);
  return {
    headline: headline(impact),
    sections: sections.map(({ title, groups }) => ({
      title,
      groups: groups.map((group) => groupData(group, chipsOf(group))),
    })),
  };
}
