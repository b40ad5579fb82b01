/** The constants that set how the editor feels. */
export const OPTIONS = {
  pickReachPx: 8,
  /** Candidates whose distances from the pointer differ by less than this are ranked by depth. */
  pickTiePx: 2,
  /** Where a curve passes the pointer twice, by margins that differ less than this, a sliding node takes the nearer pass. */
  slideTiePx: 0.5,
  flightMs: 350,
  dragThresholdPx: 4,
  orbitRadiansPerPx: 0.008,
  zoomPerWheelPx: 0.0015,
  /** How much faster a drag or a pinch zooms than the wheel does. */
  wheelPxPerDragPx: 5,
  /** How much larger than the model a fitted view is. */
  fitMargin: 1.1,
  /** The same for a close fit, which must clear the controls that float over the view. */
  closeFitMargin: 1.25,
  historyBytes: 256 * 2 ** 20,
} as const;
