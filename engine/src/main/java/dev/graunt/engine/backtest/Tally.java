package dev.graunt.engine.backtest;

/** Sums over scored cells. */
final class Tally {
    private int forecasts;
    private int cells;
    private double errors;
    private double squares;
    private double covered;
    private double widths;
    private double scores;

    /**
     * Adds a cell. CRPS is E|X - y| - E|X - X'| / 2; neighbouring draws are independent, so they serve as X and X'.
     *
     * @param interval the lower and the upper limit
     */
    void add(double outcome, double central, double[] draws, double[] interval) {
        double distance = 0;
        double spread = 0;
        for (int i = 0; i < draws.length; i++) {
            distance += Math.abs(draws[i] - outcome);
            spread += Math.abs(draws[i] - draws[i == 0 ? draws.length - 1 : i - 1]);
        }
        forecasts = 1;
        cells++;
        errors += central - outcome;
        squares += (central - outcome) * (central - outcome);
        covered += interval[0] <= outcome && outcome <= interval[1] ? 1 : 0;
        widths += interval[1] - interval[0];
        scores += (distance - spread / 2) / draws.length;
    }

    void add(Tally other) {
        forecasts += other.forecasts;
        cells += other.cells;
        errors += other.errors;
        squares += other.squares;
        covered += other.covered;
        widths += other.widths;
        scores += other.scores;
    }

    boolean isEmpty() {
        return cells == 0;
    }

    Score score(String model, int horizon) {
        return new Score(
                model,
                horizon,
                forecasts,
                cells,
                errors / cells,
                Math.sqrt(squares / cells),
                covered / cells,
                widths / cells,
                scores / cells);
    }
}
