using System.Runtime.ExceptionServices;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Oracles;

/// <summary>Puts a question to one copy of the program, and returns the numbers of its answer.</summary>
internal delegate double[] Asker(Question question);

/// <summary>The copies of a user's program. Each is started when it is first asked something.</summary>
internal sealed class WorkerPool(string command, TimeSpan patience, int count, IProgress<Notice>? notices) : IDisposable
{
    /// <summary>After a failure, how long the other copies have to hand in what they are working on.</summary>
    private static readonly TimeSpan Finishing = TimeSpan.FromSeconds(3);

    private readonly OracleProcess?[] processes = new OracleProcess?[count];

    public int Count => count;

    public TimeSpan Patience => patience;

    /// <summary>Deals out the items in order, to whichever copy is free, and throws the first failure.</summary>
    /// <param name="items">The work.</param>
    /// <param name="portion">How many items the copy of this number takes next.</param>
    /// <param name="work">Does one portion with the copy of this number. It is called from several threads.</param>
    public void Share<TItem>(TItem[] items, Func<int, int> portion, Action<int, TItem[], Asker> work)
    {
        using var abandon = new CancellationTokenSource();
        var dealing = new Lock();
        var dealt = 0;
        Exception? failure = null;

        TItem[] Deal(int worker)
        {
            lock (dealing)
            {
                var size = failure is null ? Math.Min(portion(worker), items.Length - dealt) : 0;
                dealt += size;
                return items[(dealt - size)..dealt];
            }
        }

        void Work(int worker, TItem[] first)
        {
            try
            {
                for (var next = first; next.Length > 0; next = Deal(worker))
                {
                    work(worker, next, question => Started(worker).Ask(question, abandon.Token));
                }
            }
            catch (Exception error)
            {
                if (Interlocked.CompareExchange(ref failure, error, null) is null)
                {
                    abandon.CancelAfter(Finishing);
                }
            }
        }

        var firsts = Enumerable.Range(0, count).Select(Deal).TakeWhile(first => first.Length > 0).ToArray();
        var others = firsts
            .Index()
            .Skip(1)
            .Select(first => OwnThread.Run(() => Work(first.Index, first.Item)))
            .ToArray();
        Work(0, firsts.FirstOrDefault([]));
        Task.WaitAll(others);
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    /// <summary>Asks the first copy.</summary>
    public double[] Ask(Question question) => Started(0).Ask(question);

    /// <summary>The copies are ended together, as each may take a moment.</summary>
    public void Dispose() =>
        Task.WaitAll(processes.OfType<OracleProcess>().Select(process => OwnThread.Run(process.Dispose)));

    private OracleProcess Started(int worker) =>
        processes[worker] ??= new OracleProcess(command, patience, new Worker(worker, count), notices);
}
