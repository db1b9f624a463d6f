using System.Globalization;
using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Runs;

/// <summary>
/// A study's settings, kept as the flags that remake it, so that help, saved results and the report's commands
/// cannot drift apart. Reading a value checks it.
/// </summary>
internal sealed class Settings(IEnumerable<KeyValuePair<string, string>> flags)
{
    public Settings(params (string Flag, object Value)[] defaults)
        : this(defaults.Select(pair => KeyValuePair.Create(pair.Flag, Format(pair.Value)))) { }

    public OrderedDictionary<string, string> Flags { get; } = new(flags);

    public int Runs => Whole("runs", 1, 100_000);

    public double Tau => Number("tau", 1e-6, 1e6);

    /// <summary>In rising order.</summary>
    public double[] Betas
    {
        get
        {
            var betas = Flags["betas"].Split(',').Select(text => Parse("betas", text, 1e-6, 1e6)).Order().ToArray();
            return betas.Distinct().Count() == betas.Length && betas.Length <= 200
                ? betas
                : throw new InputException("--betas must list at most 200 different values, such as 0.5,1,2.");
        }
    }

    public static string Format(object value) =>
        value switch
        {
            IEnumerable<double> list => string.Join(',', list.Select(number => Format(number))),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    public Settings With(string flag, object value)
    {
        var copy = new Settings(Flags);
        copy.Flags[flag] = Format(value);
        return copy;
    }

    public double Number(string flag, double least, double most) => Parse(flag, Flags[flag], least, most);

    /// <summary>Null for "auto".</summary>
    public double? NumberOrAuto(string flag, double least, double most) =>
        Flags[flag] == "auto" ? null : Number(flag, least, most);

    public int Whole(string flag, int least, int most) =>
        int.TryParse(Flags[flag], NumberStyles.Integer, CultureInfo.InvariantCulture, out var value)
        && value >= least
        && value <= most
            ? value
            : throw new InputException(
                $"--{flag} must be a whole number from {least} to {most}, but is {Words.Quote(Flags[flag])}."
            );

    public string Choice(string flag, params string[] allowed) =>
        allowed.Contains(Flags[flag])
            ? Flags[flag]
            : throw new InputException(
                $"--{flag} must be {string.Join(" or ", allowed)}, but is {Words.Quote(Flags[flag])}."
            );

    public bool IsOn(string flag) => Flags.GetValueOrDefault(flag) == "true";

    /// <summary>As they would be typed.</summary>
    public override string ToString() =>
        string.Join(
            ' ',
            Flags
                .Where(flag => flag.Value is not ("false" or "auto"))
                .Select(flag => flag.Value == "true" ? $"--{flag.Key}" : $"--{flag.Key} {flag.Value}")
        );

    private static double Parse(string flag, string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && value >= least
        && value <= most
            ? value
            : throw new InputException(
                FormattableString.Invariant(
                    $"--{flag} takes numbers from {least:G} to {most:G}, but has {Words.Quote(text)}."
                )
            );
}
