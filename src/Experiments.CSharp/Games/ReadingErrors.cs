using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Gives a result its errors.</summary>
internal static class ReadingErrors
{
    public static GameResult WithErrors(this GameResult result, UncertainScores shapley, UncertainScores banzhaf)
    {
        var labels = new GameLabels(result.Players);
        return result with
        {
            StandardErrors = labels.ByPlayer(shapley.StandardErrors),
            Margins = labels.ByPlayer(shapley.Margins),
            BanzhafStandardErrors = labels.ByPlayer(banzhaf.StandardErrors),
            BanzhafMargins = labels.ByPlayer(banzhaf.Margins),
        };
    }

    /// <summary>For a result that was worked out from a whole table of mean readings.</summary>
    public static GameResult WithNoiseOfTable(this GameResult result, Readings readings, InteractionIndex? index)
    {
        var players = result.Players.Count;
        var all = readings.Gather(players, Coalition.All(players));
        UncertainScores Errors(Func<Game, double[]> score, IEnumerable<double> values) =>
            Noise.Propagate(all, table => score(Game.FromTable(table)), [.. values]);

        var noisy = result.WithErrors(
            Errors(Shapley.Exact, result.Shapley.Values),
            Errors(Banzhaf.Exact, result.Banzhaf!.Values)
        ) with
        {
            Exact = false,
            Repeats = all.Values.Max(own => own.Length),
        };
        if (result.Interactions is not { } found)
        {
            return noisy;
        }

        double[] Index(Game game) =>
            [.. Interactions.Exact(index!.Value, found.Order, game).Select(group => group.Score)];
        OrderedDictionary<string, double> ByGroup(double[] values) =>
            new(found.Values.Keys.Zip(values, KeyValuePair.Create));
        var errors = Errors(Index, found.Values.Values);
        return noisy with
        {
            Interactions = found with
            {
                StandardErrors = ByGroup(errors.StandardErrors),
                Margins = ByGroup(errors.Margins),
            },
        };
    }
}
