// Times polylabel on GeoJSON geometries, one a line, from standard input. The arguments are the path of its module,
// and how many times the precision goes into each polygon's longer side.
import {readFileSync} from 'node:fs';

const {default: polylabel} = await import(process.argv[2]);
const features = readFileSync(0, 'utf8').trim().split('\n').map((line) => {
  const {type, coordinates} = JSON.parse(line);
  const parts = type === 'Polygon' ? [coordinates] : coordinates;
  const extent = (axis) => {
    const values = parts.flat(2).map((point) => point[axis]);
    return Math.max(...values) - Math.min(...values);
  };
  return {parts, precision: Math.max(extent(0), extent(1)) / Number(process.argv[3])};
});

let least = Infinity;
for (let run = 0; run < 3; run++) {
  const start = performance.now();
  for (const {parts, precision} of features) parts.forEach((part) => polylabel(part, precision));
  least = Math.min(least, performance.now() - start);
}
console.log('seconds', least / 1000 / features.length);
