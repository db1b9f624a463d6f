using System.Globalization;
using System.Reflection;
using System.Text.Json;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Runs;

/// <summary>One property of a settings record as a flag: its text, its range and its help.</summary>
internal sealed class Setting
{
    public const string Auto = "auto";
    public const string On = "true";
    public const string Off = "false";
    private const int LongestGrid = 200;

    private readonly PropertyInfo property;

    public Setting(PropertyInfo property)
    {
        this.property = property;
        Description = property.GetCustomAttribute<SettingAttribute>() ?? new SettingAttribute("");
        Flag = InKebabCase(property.Name);
    }

    /// <summary>Without its two dashes.</summary>
    public string Flag { get; }

    public SettingAttribute Description { get; }

    /// <summary>A switch takes no value on the command line.</summary>
    public bool IsSwitch => property.PropertyType == typeof(bool);

    private bool AllowsNull => new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;

    public bool AppliesUnder(Protocol protocol) => (Description.OnlyUnder ?? protocol) == protocol;

    /// <summary>The value as text. Equal values give equal text, however they were typed.</summary>
    public string TextIn(object settings) => Format(property.GetValue(settings));

    /// <summary>Checks the text, and stores its value in a record that nobody else holds yet.</summary>
    public void Store(string text, object settings) => property.SetValue(settings, Parse(text));

    public static string Format(object? value) =>
        value switch
        {
            null => Auto,
            bool isOn => isOn ? On : Off,
            Enum choice => InKebabCase(choice.ToString()),
            IEnumerable<double> grid => string.Join(',', grid.Select(number => Format(number))),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static string InKebabCase(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    private object? Parse(string text) =>
        property.PropertyType switch
        {
            var type when type == typeof(string) => text,
            var type when type == typeof(bool) => text == On,
            var type when type == typeof(int) => ParseWhole(text),
            var type when type == typeof(double) => ParseNumber(text),
            var type when type == typeof(double?) => text == Auto ? null : ParseNumber(text),
            var type when type == typeof(IReadOnlyList<double>) => text == Auto && AllowsNull ? null : ParseGrid(text),
            var type when type.IsEnum => ParseChoice(text, type),
            _ => throw new NotSupportedException(
                $"The setting {property.DeclaringType?.Name}.{property.Name} cannot be saved. Make it an int, "
                    + "a double, "
                    + "a double?, a bool, a string, an enum or an IReadOnlyList<double>, or hand it to the experiment."
            ),
        };

    private int ParseWhole(string text)
    {
        var least = (int)Math.Max(Description.Least, int.MinValue);
        var most = (int)Math.Min(Description.Most, int.MaxValue);
        var isWhole = int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value);
        if (!isWhole || value < least || value > most)
        {
            throw new InputException(
                $"--{Flag} must be a whole number from {least} to {most}, but is {Words.Quote(text)}."
            );
        }

        return value;
    }

    private double ParseNumber(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (!(isNumber && value >= Description.Least && value <= Description.Most))
        {
            var range = $"from {Format(Description.Least)} to {Format(Description.Most)}";
            throw new InputException($"--{Flag} takes numbers {range}, but has {Words.Quote(text)}.");
        }

        return value;
    }

    private IReadOnlyList<double> ParseGrid(string text)
    {
        IReadOnlyList<double> grid = [.. text.Split(',').Select(ParseNumber).Order()];
        if (grid.Count > LongestGrid || grid.Distinct().Count() < grid.Count)
        {
            throw new InputException($"--{Flag} must list at most {LongestGrid} different values, such as 0.5,1,2.");
        }

        return grid;
    }

    private object ParseChoice(string text, Type type)
    {
        var choices = Enum.GetValues(type).Cast<object>().ToArray();
        var allowed = string.Join(" or ", choices.Select(Format));
        return Array.Find(choices, choice => Format(choice) == text)
            ?? throw new InputException($"--{Flag} must be {allowed}, but is {Words.Quote(text)}.");
    }
}
