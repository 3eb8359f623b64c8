package dev.graunt.engine.fit;

/** A weighted sum of squares. */
final class Squares extends Loss {
    final double[] target;

    /** Starts with no weight anywhere; the weights are the {@link #information}. */
    Squares(int cells) {
        super(cells);
        target = new double[cells];
    }

    @Override
    double evaluate(double[] predictor) {
        double sum = 0;
        for (int i = 0; i < target.length; i++) {
            double residual = target[i] - predictor[i];
            score[i] = information[i] * residual;
            sum += score[i] * residual;
        }
        return sum;
    }

    @Override
    Squares approximation() {
        return this;
    }

    @Override
    double magnitude() {
        double sum = 0;
        for (int i = 0; i < target.length; i++) {
            sum += information[i] * target[i] * target[i];
        }
        return sum;
    }
}
