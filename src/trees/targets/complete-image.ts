import { linkDevices } from "../../languages/config-lb/evaluate/finish-image.ts";
import type { LbImage } from "../../languages/config-lb/model/configuration.ts";
import type { LbOption } from "../../languages/config-lb/model/option.ts";
import { BadCopy, type BuildObject, type Image } from "../../model/configuration.ts";
import { type ChipPart, descendants, type Part, type Resource } from "../../model/part.ts";

/** Parts are known by their numbers. */
function completeParts(root: ChipPart, original: LbImage): ChipPart {
  const byNumber = new Map([original.root, ...descendants(original.root)].map((part) => [part.number, part]));
  function complete(copy: Part, parent: Part | undefined): Part {
    const known = byNumber.get(copy.number);
    const children: Part[] = [];
    const origin = known?.origin ?? original.origin;
    let part: Part;
    if (copy.kind === "device") {
      const resources = copy.resources.map((resource) => {
        const isSame = ({ kind, index }: Resource): boolean => kind === resource.kind && index === resource.index;
        const earlier = known?.kind === "device" ? known.resources.find(isSame) : undefined;
        return { origin, ...earlier, ...(resource as Omit<Resource, "origin">) };
      });
      part = { ...copy, origin, fields: [], resources, parent, children };
    } else if (known?.kind === copy.kind && known.path === copy.path) {
      part = { ...known, ...copy, parent, children };
    } else {
      throw new BadCopy(origin.at.file.path, `${copy.path} is not part ${copy.number} of the image ${original.name}`);
    }
    for (const child of copy.children) children.push(complete(child, part));
    return part;
  }
  return complete(root, undefined) as ChipPart;
}

function completeObjects(copies: Image["objects"], original: LbImage): Pick<LbImage, "objects" | "objectStatements"> {
  const keyOf = ({ list, name }: BuildObject): string => `${list} ${name}`;
  const byKey = new Map(original.objects.map((object) => [keyOf(object), object]));
  const objects = copies.map((copy) => {
    const known = byKey.get(keyOf(copy));
    return known?.source === copy.source ? known : { ...copy, origin: known?.origin ?? original.origin };
  });
  const kept = new Set(objects.filter((object) => object === byKey.get(keyOf(object))).map(keyOf));
  const added = objects.filter((object) => !kept.has(keyOf(object)));
  return { objects, objectStatements: [...original.objectStatements.filter((one) => kept.has(keyOf(one))), ...added] };
}

export function completeImage(copy: Image, original: LbImage): LbImage {
  const root = copy.root === original.root ? copy.root : completeParts(copy.root, original);
  const options = new Map<string, LbOption>();
  for (const [name, option] of copy.options)
    options.set(name, { ...original.options.get(name), ...option } as LbOption);
  const devices = root === original.root ? original.devices : linkDevices(root);
  return { ...original, ...copy, ...completeObjects(copy.objects, original), options, root, devices };
}
