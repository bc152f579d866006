package io.replan.forecast;

import java.util.List;

/**
 * The distribution of one series' demand in the coming periods. The demand of several periods
 * together has the variance Σ (sd · mean[t] / level)² + (levelError · Σ mean[t])².
 *
 * @param means the expected demand of each period
 * @param level the expected demand of a typical one of them, with the weekday pattern averaged out
 * @param sd the standard deviation of such a period's demand, if the level were known
 * @param levelError the standard error of the level, as a share of it. It is common to all periods
 * @param observations how many known buckets it rests on. With none, every figure is zero
 */
public record DemandForecast(
    List<Double> means, double level, double sd, double levelError, int observations) {}
