using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Oracles;

/// <summary>A user's program, started when first needed, and the journal of what it has answered.</summary>
internal sealed class OracleSession : IDisposable
{
    private const int JournalFormat = 1;
    private const string JournalInFolder = "answers.journal";

    private readonly Lazy<OracleProcess> process;
    private readonly Journal journal;
    private readonly string header;
    private readonly string path;
    private readonly bool isTemporary;
    private bool hasHeader;
    private bool isClosed;

    /// <param name="options">The command, and where to keep its answers.</param>
    /// <param name="folder">The --out folder, which holds the journal unless one is named.</param>
    /// <param name="subject">All else on which the answers depend. A journal serves one command and subject.</param>
    /// <param name="notices">Hears of resuming and of progress.</param>
    public OracleSession(OracleOptions options, OutputFolder? folder, object subject, IProgress<Notice>? notices)
    {
        if (string.IsNullOrWhiteSpace(options.Command))
        {
            throw new InputException("--oracle needs a command, such as \"python3 simulator.py\".");
        }

        var patience = options.Patience();
        Notices = notices;
        process = new(() => new OracleProcess(options.Command, patience, notices));
        header = HeaderOf(options, subject);
        isTemporary = options.Journal is null && folder is null;
        path = options.Journal ?? folder?.PathOf(JournalInFolder) ?? TemporaryName(header);
        journal = OpenOwnJournal();
        hasHeader = journal.Entries.Count > 0;
    }

    public IProgress<Notice>? Notices { get; }

    /// <summary>Whether the journal that a session would open has already been begun for this subject.</summary>
    public static bool IsBegun(OracleOptions options, string? folder, object subject)
    {
        var header = HeaderOf(options, subject);
        var path = options.Journal ?? (folder is null ? TemporaryName(header) : Path.Combine(folder, JournalInFolder));
        try
        {
            return File.Exists(path)
                && File.ReadLines(path).Take(1).Any(line => line.EndsWith(header, StringComparison.Ordinal));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Opening the session reports this.
            return false;
        }
    }

    /// <summary>The entries of earlier runs.</summary>
    public IEnumerable<TEntry> Saved<TEntry>()
    {
        static TEntry Parse(string entry) =>
            JsonSerializer.Deserialize<TEntry>(entry, JsonOutput.Compact) ?? throw new JsonException();
        try
        {
            return [.. journal.Entries.Skip(1).Select(Parse)];
        }
        catch (JsonException)
        {
            throw InputException.In(
                path,
                "the journal holds an entry that is no answer. Remove the file to start afresh."
            );
        }
    }

    public void Save(object entry)
    {
        if (!hasHeader)
        {
            journal.Append(header);
            hasHeader = true;
        }

        journal.Append(JsonOutput.Line(entry));
    }

    /// <summary>See <see cref="OracleProcess.Ask"/>.</summary>
    public double[] Ask(JsonObject request, string field, int count, Func<int, string> subject, string? forAll = null)
    {
        try
        {
            return process.Value.Ask(request, field, count, subject, forAll);
        }
        catch (OracleException error) when (hasHeader)
        {
            throw new OracleException(
                $"{error.Message}\nEarlier answers are kept in {path}, and the same command resumes from them. "
                    + "Remove that file if your fix changes them."
            );
        }
    }

    public void SayResuming(string answers) =>
        Notices.Say($"Resuming with {answers} from {path}. If the program has changed since, remove that file.");

    /// <summary>
    /// Removes a journal that the user did not ask for, so that it cannot answer for a changed program.
    /// </summary>
    public void Complete()
    {
        Dispose();
        if (isTemporary)
        {
            File.Delete(path);
        }
    }

    public void Dispose()
    {
        if (isClosed)
        {
            return;
        }

        isClosed = true;
        if (process.IsValueCreated)
        {
            process.Value.Dispose();
        }

        journal.Dispose();
        if (!hasHeader)
        {
            File.Delete(path);
        }
    }

    private static string HeaderOf(OracleOptions options, object subject) =>
        JsonOutput.Line(
            new
            {
                FormatVersion = JournalFormat,
                Oracle = options.Command,
                Subject = subject,
            }
        );

    private static string TemporaryName(string header) =>
        $"gtfep-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(header)), 0, 6)}.journal";

    private Journal OpenOwnJournal()
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new InputException($"--journal {Words.Quote(path)} is not a file. Name one.");
        }

        var opened = Journal.Open(path, Notices);
        var isOurs = opened.Entries.Count > 0 ? opened.Entries[0] == header : new FileInfo(path).Length == 0;
        if (!isOurs)
        {
            opened.Dispose();
            throw InputException.In(
                path,
                "this is not the journal of this command, these players and, for tune, this controller, "
                    + "mode, range and seed. "
                    + "Choose another --journal, or remove the file."
            );
        }

        return opened;
    }
}
