// The API's answers, as far as the page reads them. api/openapi.json describes every field.

/**
 * @typedef {number | null} Value
 * @typedef {{ firstAge: number, firstYear: number, rows: Value[][] }} Grid
 * @typedef {{ series: string, refresh: number, firstYear: number, lastYear: number, dataHash: string,
 *   settingsHash: string, engineVersion: string, peers: string | null,
 *   ungroupedYears: string | null }} Lineage
 * @typedef {{ method: string, rates: Grid, jumpOffYear: number | null, notes: string[],
 *   band: { low: Grid, high: Grid, level: number, source: string } | null, trend: Grid | null,
 *   range: { low: Grid, high: Grid, level: number, testedYears: number } | null }} ScaleTable
 * @typedef {{ check: string, subject: string, measure: Value, threshold: Value, verdict: string,
 *   message: string }} Check
 * @typedef {{ ruling: string, decidedBy: string, reason: string }} Decision
 * @typedef {{ lineage: Lineage, status: string, reasons: string[], candidate: ScaleTable | null, checks: Check[],
 *   valueMove: Value, attribution: { cause: string, move: number }[], shockYears: number[],
 *   settings: Record<string, string>, failures: Record<string, string>, decision: Decision | null,
 *   updatedAt: string, proposedOverlay: string | null }} Refresh
 * @typedef {{ refresh: number, firstYear: number, lastYear: number, status: string, reasons: string[],
 *   method: string | null, age: Value, improvement: Value, valueMove: Value, warnings: number,
 *   decision: Decision | null, updatedAt: string, overlayYears: string | null }} RefreshSummary
 * @typedef {{ status: string, refresh: Value, added: number, revised: number, older: number, message: string,
 *   endedAt: string }} Release
 * @typedef {{ age: number, firstYear: number, jumpOffYear: number, rates: number[] }} Trend
 * @typedef {{ id: string, lastYear: Value, refresh: Value, status: string, latest: RefreshSummary | null,
 *   current: RefreshSummary | null, running: { refresh: number, startedAt: string } | null, trend: Trend | null,
 *   openAlerts: number, alertsNeedingPerson: number, models: string[],
 *   lastRelease: Release | null, version: number }} Series
 * @typedef {{ series: string, kind: string, subject: string, severity: string, state: string, message: string,
 *   refresh: Value, raisedAt: string, needsPerson: boolean }} Alert
 * @typedef {{ topic: string, partition: number, offset: number, recordTime: string, series: string | null,
 *   reason: string }} DeadLetter
 * @typedef {{ count: number, limitSeconds: number,
 *   refreshes: { series: string, refresh: number, startedAt: string, ageSeconds: number }[] }} Overdue
 * @typedef {{ health: { up: boolean, state: string, reason: string }, ready: boolean, writable: boolean,
 *   overdue: Overdue | null, engineVersion: string, totals: { records: number, unreadable: number, series: number,
 *   held: number, failed: number, deadLetters: number, freshestDataAt: string | null } | null }} Status
 * @typedef {{ ageName: string, ageEstimated: boolean, ageFactors: Value[], axis: string, indexName: string,
 *   indexEstimated: boolean, firstIndex: number, index: Value[], cells: Grid | null }} Term
 * @typedef {{ lineage: Lineage, model: string, formula: string, likelihood: string, link: string, firstAge: number,
 *   lastAge: number, terms: Term[], constraints: string[], scalars: Record<string, Value>, converged: boolean,
 *   stopReason: string, iterations: number, deviance: Value, effectiveParameters: Value, observations: number,
 *   dispersion: Value, bic: Value, residuals: Grid, warnings: string[],
 *   intervals: { name: string, level: number, low: Value[], high: Value[] }[] }} Fit
 * @typedef {{ name: string, description: string, central: number, mean: number, sd: number,
 *   quantiles: number[] }} Measure
 * @typedef {{ year: number, firstAge: number, lastAge: number, actual: number, expected: number,
 *   percentile: Value }} Experience
 * @typedef {{ lineage: Lineage, model: string, processes: string[], paths: number, replicates: number,
 *   observed: Grid, fitted: Grid, central: Grid, levels: number[], quantiles: Grid[], warnings: string[],
 *   indexes: { name: string, firstIndex: number, central: Value[], quantiles: Value[][] }[] }} Forecast
 * @typedef {{ model: string, formula: string, converged: boolean, deviance: Value, effectiveParameters: Value,
 *   dispersion: Value, bic: Value, forecast: boolean, levels: number[], measures: Measure[],
 *   experience: Experience[] }} Model
 * @typedef {{ method: string, basis: string, total: Grid, age: Grid, period: Grid, cohort: Grid, residual: Grid,
 *   andersonDarling: Value, skewness: Value, excessKurtosis: Value }} Parts
 * @typedef {{ lineage: Lineage, checks: Check[], decomposition: Parts | null,
 *   robustness: { model: string, test: string, measure: Value, rating: string }[] }} Stability
 * @typedef {{ outcomes: number, rmse: Value, bias: Value, coverage: Value, annuityBias: Value }} Score
 * @typedef {{ method: string, own: boolean, score: Score,
 *   byHorizon: { horizon: number, score: Score }[] }} MethodRecord
 * @typedef {{ refresh: Value, firstYear: Value, lastYear: Value, shockYears: number[], origins: number[],
 *   methods: MethodRecord[], notes: string[],
 *   scales: { refresh: number, lastYear: number, method: string, status: string, score: Score }[] }} TrackRecord
 */

/**
 * Content for an element. Lists may nest; what is null or false is left out.
 * @typedef {Node | string | number | null | undefined | false | unknown[]} Child
 */

/**
 * The choices in a view's address.
 * @typedef {object} Choices
 * @property {URLSearchParams} query
 * @property {(changes: Record<string, string>) => void} choose changes the address and draws the view again
 */

/**
 * What a view of one series is given.
 * @typedef {Choices & { series: Series, get: (path: string) => Promise<any> }} Context
 */

export {};
