using System.Reflection;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Runs;

/// <summary>
/// Reads a settings record's properties as flags. The record is the one source of defaults, help, the saved form and
/// the report's commands, so that these cannot drift apart.
/// </summary>
internal sealed class SettingsForm
{
    private static readonly MethodInfo ShallowCopy = typeof(object).GetMethod(
        "MemberwiseClone",
        BindingFlags.Instance | BindingFlags.NonPublic
    )!;

    private readonly Type type;

    public SettingsForm(Type type)
    {
        this.type = type;
        var properties = type.GetProperties(BindingFlags.Instance | BindingFlags.Public).Where(IsSetting);
        All = [.. properties.OrderBy(property => property.MetadataToken).Select(property => new Setting(property))];
    }

    /// <summary>In the order of their declaration.</summary>
    public IReadOnlyList<Setting> All { get; }

    public IReadOnlyList<Protocol> Protocols =>
        type.IsAssignableTo(typeof(ProtocolSettings)) ? [Protocol.Paper, Protocol.Calibrated] : [Protocol.Calibrated];

    public static Protocol ProtocolOf(object settings) =>
        (settings as ProtocolSettings)?.Protocol ?? Protocol.Calibrated;

    public IEnumerable<Setting> Under(Protocol protocol) => All.Where(setting => setting.AppliesUnder(protocol));

    public object Defaults(Protocol protocol)
    {
        var settings = Activator.CreateInstance(type)!;
        return settings is ProtocolSettings choosing ? choosing with { Protocol = protocol } : settings;
    }

    /// <summary>The saved form: the text of each flag that the protocol has a use for.</summary>
    public OrderedDictionary<string, string> Write(object settings) =>
        new(Under(ProtocolOf(settings)).Select(setting => KeyValuePair.Create(setting.Flag, setting.TextIn(settings))));

    /// <summary>The defaults, with those of the flags that the protocol has a use for.</summary>
    public object Read(Protocol protocol, IReadOnlyDictionary<string, string> flags) => With(flags, Defaults(protocol));

    /// <summary>A copy whose values are in range, and which shares no list with the original.</summary>
    public object Checked(object settings) => With(Write(settings), settings);

    /// <summary>The protocol's name, with the settings that tell its studies apart.</summary>
    public string Label(Protocol protocol, IReadOnlyDictionary<string, string> flags)
    {
        var given = All.Where(setting => flags.ContainsKey(setting.Flag));
        var labels = given.Select(setting => setting.Description.Label(flags[setting.Flag])).OfType<string>();
        return string.Join(' ', labels.Prepend(protocol.InWords()));
    }

    /// <summary>Saved flags as they would be typed.</summary>
    public string AsTyped(Protocol protocol, IReadOnlyDictionary<string, string> flags)
    {
        var defaults = Write(Defaults(protocol));
        string[] WordsOf(KeyValuePair<string, string> flag) =>
            flag.Value switch
            {
                Setting.Off => [],
                Setting.Auto when defaults.GetValueOrDefault(flag.Key) == Setting.Auto => [],
                Setting.On => [$"--{flag.Key}"],
                _ => [$"--{flag.Key}", flag.Value],
            };

        return Shell.Line(flags.SelectMany(WordsOf));
    }

    /// <summary>The protocol and the entrants are saved apart from the flags.</summary>
    private static bool IsSetting(PropertyInfo property) =>
        property.SetMethod is { IsPublic: true }
        && property.DeclaringType != typeof(ProtocolSettings)
        && property.PropertyType != typeof(IReadOnlyList<Entrant>);

    private object With(IReadOnlyDictionary<string, string> flags, object settings)
    {
        var copy = ShallowCopy.Invoke(settings, null)!;
        foreach (var setting in Under(ProtocolOf(settings)))
        {
            if (flags.TryGetValue(setting.Flag, out var text))
            {
                setting.Store(text, copy);
            }
        }

        return copy;
    }
}
