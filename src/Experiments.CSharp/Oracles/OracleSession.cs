using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Oracles;

/// <summary>A user's program, started when first needed, and the journal of what it has answered.</summary>
internal sealed class OracleSession : IDisposable
{
    private const int JournalFormat = 1;
    private const string JournalInFolder = "answers.journal";

    private readonly Journal journal;
    private readonly string header;
    private readonly string path;
    private readonly bool isTemporary;
    private readonly bool wasAbsent;
    private readonly Lock saving = new();
    private bool hasHeader;
    private bool isClosed;

    /// <param name="options">The command, and where to keep its answers.</param>
    /// <param name="folder">The --out folder, which holds the journal unless one is named.</param>
    /// <param name="subject">All else on which the answers depend. A journal serves one command and subject.</param>
    /// <param name="notices">Hears of resuming and of progress.</param>
    /// <param name="workers">How many copies of the program may run.</param>
    public OracleSession(
        OracleOptions options,
        OutputFolder? folder,
        object subject,
        IProgress<Notice>? notices,
        int workers = 1
    )
    {
        if (string.IsNullOrWhiteSpace(options.Command))
        {
            throw new InputException("--oracle needs a command, such as \"python3 simulator.py\".");
        }

        var patience = options.Patience();
        Notices = notices;
        Workers = new WorkerPool(options.Command, patience, workers, notices);
        header = HeaderOf(options, subject);
        isTemporary = options.Journal is null && folder is null;
        path = options.Journal ?? folder?.PathOf(JournalInFolder) ?? TemporaryName(header);
        wasAbsent = !Path.Exists(path);
        journal = OpenOwnJournal();
        hasHeader = journal.Entries.Count > 0;
    }

    public IProgress<Notice>? Notices { get; }

    public WorkerPool Workers { get; }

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

    /// <summary>Safe to call from several threads.</summary>
    public void Save(object entry)
    {
        var line = JsonOutput.Line(entry);
        lock (saving)
        {
            if (!hasHeader)
            {
                journal.Append(header);
                hasHeader = true;
            }

            journal.Append(line);
        }
    }

    /// <summary>See <see cref="WorkerPool.Ask"/>.</summary>
    public double[] Ask(Question question)
    {
        try
        {
            return Workers.Ask(question);
        }
        catch (OracleException error) when (hasHeader)
        {
            throw WithWayToResume(error);
        }
    }

    /// <summary>See <see cref="WorkerPool.Share"/>.</summary>
    public void Share<TItem>(TItem[] items, Func<int, int> portion, Action<int, TItem[], Asker> work)
    {
        try
        {
            Workers.Share(items, portion, work);
        }
        catch (OracleException error) when (hasHeader)
        {
            throw WithWayToResume(error);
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
        Workers.Dispose();
        journal.Dispose();
        if (!hasHeader && (wasAbsent || isTemporary))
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

    private OracleException WithWayToResume(OracleException error) =>
        new(
            $"{error.Message}\nEarlier answers are kept in {path}, and the same command resumes from them. "
                + "Remove that file if your fix changes them."
        );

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
                "this is not the journal of this command and these players. For game, runs with and without --repeats "
                    + "need a journal each; for tune, so does each controller, mode, range and seed. "
                    + "Choose another --journal, or remove the file."
            );
        }

        return opened;
    }
}
