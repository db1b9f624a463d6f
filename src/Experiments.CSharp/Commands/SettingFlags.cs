using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Commands;

/// <summary>The flags of <c>gtfep run</c> that the experiments' settings records declare.</summary>
/// <param name="Given">The text of each such flag on a command line.</param>
/// <param name="Rest">The other words.</param>
internal sealed record SettingFlags(IReadOnlyDictionary<string, string> Given, string[] Rest)
{
    private const int HelpWidth = 100;

    public static SettingFlags Take(string[] words)
    {
        var settings = Catalogue.All.SelectMany(experiment => experiment.Form.All);
        var known = settings.DistinctBy(setting => setting.Flag).ToDictionary(setting => $"--{setting.Flag}");
        var given = new OrderedDictionary<string, string>();
        var rest = new List<string>();
        var unread = new Queue<string>(words);
        while (unread.TryDequeue(out var word))
        {
            if (!known.TryGetValue(word, out var setting))
            {
                rest.Add(word);
            }
            else if (!given.TryAdd(setting.Flag, setting.IsSwitch ? Setting.On : ValueOf(word, unread)))
            {
                throw new InputException($"{word} is given more than once. See 'gtfep run --help'.");
            }
        }

        return new SettingFlags(given, [.. rest]);
    }

    public static string Help()
    {
        var table = new TerminalTable
        {
            Indent = 4,
            LeastFirstWidth = 20,
            Width = HelpWidth,
        };
        string Section(Experiment experiment)
        {
            var rows = experiment.Form.All.Select(setting => HelpRow(setting, experiment.Form));
            return $"\nSETTINGS OF '{experiment.Name}':\n\n{string.Join('\n', table.Lines(rows))}\n";
        }

        var titles = table.Lines(
            Catalogue.All.Select(experiment => new object?[] { experiment.Name, experiment.Title })
        );
        return $"\nEXPERIMENTS:\n\n{string.Join('\n', titles)}\n"
            + string.Concat(Catalogue.All.Where(experiment => experiment.Form.All.Count > 0).Select(Section));
    }

    private static string ValueOf(string flag, Queue<string> unread)
    {
        if (!unread.TryDequeue(out var value) || value.StartsWith("--", StringComparison.Ordinal))
        {
            throw new InputException($"{flag} must be followed by a value. See 'gtfep run --help'.");
        }

        return value;
    }

    private static object?[] HelpRow(Setting setting, SettingsForm form)
    {
        var only = setting.Description.OnlyUnder is { } protocol ? $"{protocol.InWords()} only: " : "";
        var help = only + setting.Description.Help;
        return [$"--{setting.Flag}", setting.IsSwitch ? $"{help}." : $"{help} (default {DefaultOf(setting, form)})."];
    }

    private static string DefaultOf(Setting setting, SettingsForm form)
    {
        var calibrated = setting.TextIn(form.Defaults(Protocol.Calibrated));
        var paper = setting.TextIn(form.Defaults(Protocol.Paper));
        return paper == calibrated ? paper : $"{calibrated}, and under paper {paper}";
    }
}
