using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>The interaction indices under shapiq's names.</summary>
internal static class IndexNames
{
    private static readonly OrderedDictionary<InteractionIndex, string> Names = new()
    {
        [InteractionIndex.ShapleyInteraction] = "SII",
        [InteractionIndex.KShapley] = "k-SII",
        [InteractionIndex.ShapleyTaylor] = "STII",
        [InteractionIndex.FaithfulShapley] = "FSII",
    };

    public static string Of(InteractionIndex index) => Names[index];

    public static InteractionIndex Parse(string typed)
    {
        foreach (var (index, name) in Names)
        {
            if (TableHeader.Key(name) == TableHeader.Key(typed))
            {
                return index;
            }
        }

        throw new InputException(
            $"--index {Words.Quote(typed)} is not known. Use one of: {string.Join(", ", Names.Values)}."
        );
    }
}
