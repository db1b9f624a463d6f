using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Theory;
using Plotly.NET;
using Figure = GtFep.Experiments.Findings.Figure;

namespace GtFep.Tests.Runs;

public sealed class OwnExperimentTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_cancelled_run_resumes_without_running_a_cell_twice()
    {
        using var stop = new CancellationTokenSource();
        var cellsRun = new List<int>();
        var experiment = new Dice(cell =>
        {
            cellsRun.Add(cell);
            if (cell == 4)
            {
                stop.Cancel();
            }
        });
        var options = new RunOptions { Folder = scratch.PathOf("a"), Threads = 1 };
        Assert.Throws<OperationCanceledException>(() =>
            experiment.Run(new(), options: options, cancellation: stop.Token)
        );

        var notices = new Listener();
        var resumed = experiment.Run(new(), options: options, progress: notices);
        Assert.Equal(Enumerable.Range(0, 12), cellsRun);
        Assert.Equal("Resuming: 5 of 12 cells are saved already.", notices[0].Message);
        Assert.Equal(7, notices.Count(notice => notice.Kind == NoticeKind.Progress));
        Assert.Equal(new Dice().Run(new()).Findings.Mean, resumed.Findings.Mean);
    }

    [Fact]
    public void Shards_merge_into_the_unsharded_run_and_its_report()
    {
        var experiment = new Dice();
        string[] folders = [scratch.PathOf("1"), scratch.PathOf("2")];
        Runner.RunShard([experiment.Study(new())], new Shard(1, 2), new() { Folder = folders[0] });
        Assert.Contains(
            "Missing shards: 2/2",
            Assert.Throws<InputException>(() => experiment.Open(folders[..1])).Message
        );
        Runner.RunShard([experiment.Study(new())], new Shard(2, 2), new() { Folder = folders[1] });

        var merged = experiment.Open(folders);
        var page = File.ReadAllText(Report.Save(merged, scratch.PathOf("merged")));
        Assert.Equal(Report.ToHtml(experiment.Run(new())), page);
        Assert.Contains("<h1>Dice &lt;thrown&gt;</h1>", page);
        Assert.Contains("\"mean\": {", Report.ToJson(merged));
        Assert.Contains("open the folder from that program", scratch.Run("report", "merged").Error);
    }

    [Fact]
    public void Settings_are_checked_and_tell_folders_apart()
    {
        var options = new RunOptions { Folder = scratch.Folder };
        new Dice().Run(new(), options: options);
        Assert.Contains(
            "other settings",
            Assert.Throws<InputException>(() => new Dice().Run(new() { Sides = 8 }, options: options)).Message
        );
        Assert.Contains(
            "from 2 to 20",
            Assert.Throws<InputException>(() => new Dice().Run(new() { Sides = 1 })).Message
        );
    }

    [Fact]
    public void Other_results_of_the_same_settings_do_not_replace_a_report()
    {
        var page = Report.Save(new Dice().Run(new()), scratch.Folder);
        var before = File.ReadAllText(page);
        Assert.Throws<InputException>(() => Report.Save(new Dice(bonus: 1).Run(new()), scratch.Folder));
        Assert.Equal(before, File.ReadAllText(page));
    }

    [Fact]
    public void A_cell_that_would_lose_a_part_is_refused() =>
        Assert.Throws<NotSupportedException>(() => CellJson.WriteChecked(new Leaky().Filled()));

    [Fact]
    public void A_figure_becomes_a_chart_of_its_own_numbers_that_works_offline()
    {
        var figure = new Figure("t", "c", "x", "y", [new Series("<b>", [1, 2], [3.5, 4.25])]);
        var page = GenericChart.toEmbeddedHTML(figure.ToChart());
        Assert.Contains("\"y\":[3.5,4.25]", page);
        Assert.Contains("\"name\":\"&lt;b&gt;\"", page);
        Assert.DoesNotContain("<script src=\"https://cdn.plot.ly", page);
    }

    [Fact]
    public void A_number_is_one_setting_however_it_is_typed()
    {
        var form = Catalogue.Sweep.Form;
        var typed = form.Read(
            Protocol.Calibrated,
            new Dictionary<string, string> { ["tau"] = "4.0", ["betas"] = "2,1e0" }
        );
        Assert.Equal(form.Write(new SweepSettings { Tau = 4, Betas = [1, 2] }), form.Write(typed));
    }

    public void Dispose() => scratch.Dispose();

    private sealed record DiceSettings
    {
        [Setting("sides of the die", Least = 2, Most = 20)]
        public int Sides { get; init; } = 6;
    }

    private sealed record Throw(int Eyes);

    private sealed record DiceFindings(Estimate Mean) : StudyFindings;

    private sealed class Dice(Action<int>? onCell = null, int bonus = 0) : Experiment<DiceSettings, Throw, DiceFindings>
    {
        public override string Name => "dice";

        public override string Title => "Dice <thrown>";

        public override string Method => "Twelve throws.";

        protected override CellPlan<Throw> Plan(DiceSettings settings, StudyInputs inputs)
        {
            Throw Run(int cell)
            {
                onCell?.Invoke(cell);
                return new Throw(bonus + inputs.Random.Split(cell).NextInt(settings.Sides));
            }

            return new(12, Run);
        }

        protected override DiceFindings Judge(FinishedStudy<DiceSettings, Throw> study)
        {
            var mean = Statistics.Mean([.. study.Cells.Select(cell => (double)cell.Eyes)]);
            return new DiceFindings(mean)
            {
                Exhibits =
                [
                    new Table(
                        "Mean",
                        "",
                        ["eyes"],
                        [
                            [mean],
                        ]
                    ),
                ],
            };
        }
    }

    private sealed class Leaky
    {
        public int Count { get; private set; }

        public Leaky Filled()
        {
            Count = 3;
            return this;
        }
    }

    private sealed class Listener : List<Notice>, IProgress<Notice>
    {
        public void Report(Notice value) => Add(value);
    }
}
