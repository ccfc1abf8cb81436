import { path } from '../../node/disk/node.js';
import { ResourceFolder } from '../../node/disk/resource-folder.js';
import type { BuiltInPackage } from '../../node/packages/built-in-text.js';
import { PackageIndex } from '../../node/packages/package-index.js';
import type { Package } from '../../node/packages/package.js';
import { formatNamed } from '../../portable/formats/table.js';
import { Locale } from '../../portable/locale/locale.js';
import { toBundleName } from '../../portable/naming/base-names.js';
import type { Inventory } from './inventory.js';
import { usersOf } from './usage.js';

/** The layers that a build has of a package, as the files that they once were. */
export function builtInInventory(pack: Package, { layers }: BuiltInPackage, consumers: Package[]): Inventory {
  const place = path.join(pack.directory, '(built in)', pack.name);
  const folder = new ResourceFolder(place, pack.manifest.resources, true);
  const { provides } = pack.manifest;
  const indexes = new Map(
    [...provides, undefined].map((provision) => {
      const consumer = (provision && usersOf(provision, consumers)[0]) ?? pack;
      return [provision, new PackageIndex({ package: pack, provision, consumer }, folder)];
    }),
  );
  const files = layers.map((layer) => {
    const locale = Locale.parse(layer.locale);
    return {
      index: indexes.get(layer.provision === undefined ? undefined : provides[layer.provision])!,
      file: path.join(place, layer.file ?? toBundleName(layer.name, locale)),
      format: formatNamed('json'),
      name: layer.name,
      locale,
      builtIn: layer,
    };
  });
  return { files, strays: [], unread: [], others: [], indexes };
}
