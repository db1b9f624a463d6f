using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;

namespace GtFep.Experiments.Oracles;

/// <summary>A user's program, started when first needed, and the journal of what it has answered.</summary>
internal sealed class OracleSession : IDisposable
{
    private static readonly TimeSpan BetweenNotices = TimeSpan.FromSeconds(5);
    private readonly Lazy<OracleProcess> process;
    private readonly Journal journal;
    private readonly string header;
    private readonly bool temporary;
    private readonly Stopwatch quiet = Stopwatch.StartNew();
    private int entries;
    private bool closed;

    /// <param name="options">The command, and where to keep its answers.</param>
    /// <param name="folder">The --out folder, which holds the journal unless one is named.</param>
    /// <param name="subject">All else on which the answers depend. A journal serves one command and subject.</param>
    public OracleSession(OracleOptions options, ResultFolder? folder, object subject)
    {
        var command = string.IsNullOrWhiteSpace(options.Command)
            ? throw new InputException("--oracle needs a command, such as \"python3 simulator.py\".")
            : options.Command;
        var patience = options.Patience();
        process = new(() => new OracleProcess(command, patience));
        header = JsonSerializer.Serialize(
            new
            {
                ResultFolder.FormatVersion,
                Oracle = command,
                Subject = subject,
            },
            JsonOutput.Compact
        );
        temporary = options.Journal is null && folder is null;
        Path = options.Journal
            ?? folder?.PathOf("answers.journal")
            ?? $"gtfep-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(header)), 0, 6)}.journal";
        journal =
            Path.Length == 0 || Directory.Exists(Path)
                ? throw new InputException($"--journal {Words.Quote(Path)} is not a file. Name one.")
                : Journal.Open(Path);
        if (journal.Entries is [var first, ..] ? first != header : new FileInfo(Path).Length > 0)
        {
            journal.Dispose();
            throw InputException.In(
                Path,
                "this is not the journal of this command, these players and, for tune, this controller, range and seed. Choose another --journal, or remove the file."
            );
        }

        entries = journal.Entries.Count;
    }

    public string Path { get; }

    public IEnumerable<TEntry> Saved<TEntry>()
    {
        try
        {
            return
            [
                .. journal
                    .Entries.Skip(1)
                    .Select(entry =>
                        JsonSerializer.Deserialize<TEntry>(entry, JsonOutput.Compact) ?? throw new JsonException()
                    ),
            ];
        }
        catch (JsonException)
        {
            throw InputException.In(
                Path,
                "the journal holds an entry that is no answer. Remove the file to start afresh."
            );
        }
    }

    public void Save(object entry)
    {
        if (entries++ == 0)
        {
            journal.Append(header);
            entries++;
        }

        journal.Append(JsonSerializer.Serialize(entry, JsonOutput.Compact));
    }

    /// <summary>See <see cref="OracleProcess.Ask"/>.</summary>
    public double[] Ask(JsonObject request, string field, int count, Func<int, string> subject)
    {
        try
        {
            return process.Value.Ask(request, field, count, subject);
        }
        catch (OracleException error) when (entries > 0)
        {
            throw new OracleException(
                $"{error.Message}\nEarlier answers are kept in {Path}, and the same command resumes from them. Remove that file if your fix changes them."
            );
        }
    }

    public void SayResuming(string answers) =>
        Notices.Say($"Resuming with {answers} from {Path}. If the program has changed since, remove that file.");

    /// <summary>Says how far the run is, every few seconds.</summary>
    public void Progress(string state)
    {
        if (quiet.Elapsed > BetweenNotices)
        {
            Notices.Say(state);
            quiet.Restart();
        }
    }

    /// <summary>Removes a journal that the user did not ask for, so that it cannot answer for a changed program.</summary>
    public void Complete()
    {
        Dispose();
        if (temporary)
        {
            File.Delete(Path);
        }
    }

    public void Dispose()
    {
        if (closed)
        {
            return;
        }

        closed = true;
        if (process.IsValueCreated)
        {
            process.Value.Dispose();
        }

        journal.Dispose();
        if (entries == 0)
        {
            File.Delete(Path);
        }
    }
}
