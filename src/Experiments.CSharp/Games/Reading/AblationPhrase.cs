using System.Text.RegularExpressions;

namespace GtFep.Experiments.Games;

/// <summary>A row's label in a paper's table, such as "full", "w/o A and B", "baseline + A" or "B only".</summary>
/// <param name="Names">The players that it names.</param>
/// <param name="AreLeftOut">Whether the coalition is everyone else.</param>
internal sealed partial record AblationPhrase(string[] Names, bool AreLeftOut)
{
    private const string Without = @"w/o\b|wo\s|without\s|minus\s|no[\s_-]|[-–−]";

    /// <summary>"no A" and "-A" might be names, unless there is a full model for them to be taken from.</summary>
    public static bool IsOne(string cell, bool hasFull) =>
        SurePhrase().IsMatch(cell) || (hasFull && Removal().IsMatch(cell));

    public static AblationPhrase Parse(string cell)
    {
        if (CoalitionSpelling.IsEmpty(cell) || CoalitionSpelling.EmptyWord().IsMatch(cell))
        {
            return new([], AreLeftOut: false);
        }

        if (CoalitionSpelling.FullWord().IsMatch(cell))
        {
            return new([], AreLeftOut: true);
        }

        var removal = Removal().Match(cell);
        var list = removal.Success ? removal.Groups["list"].Value : Padding().Replace(cell, "");
        var names = Joiner().Split(list).Select(name => name.Trim()).Where(name => name.Length > 0).ToArray();
        if (names is [var first, _, ..] && CoalitionSpelling.EmptyWord().IsMatch(first))
        {
            names = names[1..];
        }

        var meansAll = names is [var only] && CoalitionSpelling.FullWord().IsMatch(only) && only != "N";
        return meansAll ? new([], !removal.Success) : new(names, removal.Success);
    }

    [GeneratedRegex(@"^\+\s*\w|\bw/o\b|\bwithout\s|^only\s|\sonly$", RegexOptions.IgnoreCase)]
    private static partial Regex SurePhrase();

    [GeneratedRegex(
        $@"^((full|all|ours)( model)?\s*)?\(?({Without})\s*(?<list>[^()]+)\)?$"
            + @"|^\S+\s+\(?(w/o|without)\s+(?<list>[^()]+)\)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Removal();

    [GeneratedRegex(@"^(only|with|w/)\s+|\s+only$|\s*\((ours|full)\)$", RegexOptions.IgnoreCase)]
    private static partial Regex Padding();

    [GeneratedRegex(
        @"(?:[+,]|\s&\s|\sand\s)\s*(?:w/o\s|without\s|no\s|[-–−])?|\sw/o\s|\s[-–−]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Joiner();
}
