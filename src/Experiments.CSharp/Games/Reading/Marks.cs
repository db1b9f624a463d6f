using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>The signs by which a table says that a player is in or out. A cross is either, by its company.</summary>
internal sealed class Marks
{
    private static readonly string[] On =
    [
        "1",
        "true",
        "t",
        "yes",
        "y",
        "on",
        "+",
        "✓",
        "✔",
        "✅",
        "☑",
        "√",
        "●",
        "•",
        "with",
        "w/",
        "enabled",
        "included",
        "present",
        "used",
        "wahr",
        "vrai",
        "ja",
        "oui",
    ];

    private static readonly string[] PlainOff = ["0", "false", "f", "no", "n", "off", "falsch", "faux", "nein", "non"];
    private static readonly string[] Gaps = ["", "-", "--", "---", "–", "—", "−", "☐"];
    private static readonly string[] OtherOff = ["without", "w/o", "disabled", "excluded", "absent", "removed", "none"];
    private static readonly string[] Crosses = ["x", "×", "✗", "✘", "✕", "✖", "❌"];
    private static readonly string[] Circles = ["○", "◯"];

    private readonly bool crossIsOn;
    private readonly bool circleIsOn;

    /// <param name="table">For messages.</param>
    /// <param name="columns">All the players' columns.</param>
    /// <param name="notices">Told how crosses are read.</param>
    public Marks(TableReader table, SampledColumn[] columns, IProgress<Notice>? notices)
    {
        var signs = columns.SelectMany(column => column.Levels).Select(Plain).ToHashSet();
        var cross = Crosses.FirstOrDefault(signs.Contains);
        circleIsOn = !signs.Overlaps(On);
        crossIsOn = cross is not null && !signs.Overlaps(On) && !signs.Overlaps(Circles);
        if (crossIsOn && cross is not ("x" or "×"))
        {
            throw table.HeaderError(
                $"the only mark is {Words.Quote(cross!)}, which may mean used or removed. Write 1 for in and 0 for out."
            );
        }

        if (cross is "x" or "×")
        {
            var meaning = crossIsOn ? "in, as nothing else marks that" : "out, as another sign marks those that are in";
            notices.Warn($"{table.File}: {Words.Quote(cross)} is read as a player that is {meaning}.");
        }
    }

    public static bool IsMark(string cell, string columnName) =>
        cell == columnName || IsOff(cell) || On.Concat(Crosses).Concat(Circles).Contains(Plain(cell));

    public static bool IsOff(string cell) => PlainOff.Concat(Gaps).Concat(OtherOff).Contains(Plain(cell));

    /// <summary>Where a column says 0 or no, a blank may be a value that was forgotten.</summary>
    public static bool SpellsOutAbsence(SampledColumn column) => column.Levels.Select(Plain).Any(PlainOff.Contains);

    /// <summary>Null for a cell that is no mark.</summary>
    public bool? IsIn(string cell, string columnName)
    {
        var sign = Plain(cell);
        if (Crosses.Contains(sign) || Circles.Contains(sign))
        {
            return Crosses.Contains(sign) ? crossIsOn : circleIsOn;
        }

        return IsMark(cell, columnName) ? !IsOff(cell) : null;
    }

    private static string Plain(string cell)
    {
        if (NumberText.TryParseLoosely(System.Text.Encoding.UTF8.GetBytes(cell), out var number) && number is 0 or 1)
        {
            return number == 1 ? "1" : "0";
        }

        // U+FE0F asks for a sign to be drawn as an emoji.
        return cell.TrimEnd('\uFE0F').ToLowerInvariant();
    }
}
