/**
 * Pairs rows with columns at the least total cost, by shortest augmenting paths (Jonker and Volgenant, 1987). Returns the
 * column of each row, or -1. A row that is left out costs `limit`, so no pair that costs as much is made.
 */
export function assign(rows: number, columns: number, costOf: (row: number, column: number) => number, limit: number) {
  const costs = new Float64Array(rows * columns).map((_, i) => costOf(Math.floor(i / columns), i % columns));
  // Each row has a spare column of its own, which stands for being left out.
  const width = columns + rows;
  const cost = (row: number, column: number) =>
    column < columns ? costs[row * columns + column] : column === columns + row ? limit : Infinity;
  const prices = new Float64Array(width);
  const rowOf = new Int32Array(width).fill(-1);
  const columnOf = new Int32Array(rows).fill(-1);
  for (let start = 0; start < rows; start++) {
    const distances = new Float64Array(width).fill(Infinity);
    const reachedBy = new Int32Array(width);
    const isSettled = new Uint8Array(width);
    let [row, offset, nearest] = [start, 0, -1];
    while (row >= 0) {
      nearest = -1;
      for (let column = 0; column < width; column++) {
        if (isSettled[column]) continue;
        const distance = offset + cost(row, column) - prices[column];
        if (distance < distances[column]) [distances[column], reachedBy[column]] = [distance, row];
        if (nearest < 0 || distances[column] < distances[nearest]) nearest = column;
      }
      isSettled[nearest] = 1;
      row = rowOf[nearest];
      if (row >= 0) offset = distances[nearest] - cost(row, nearest) + prices[nearest];
    }
    for (let column = 0; column < width; column++)
      if (isSettled[column]) prices[column] += distances[column] - distances[nearest];
    for (let column = nearest; column >= 0; ) {
      rowOf[column] = row = reachedBy[column];
      [columnOf[row], column] = [column, columnOf[row]];
    }
  }
  return columnOf.map((column, row) => (column < columns && cost(row, column) < limit ? column : -1));
}
