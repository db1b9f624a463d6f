namespace GtFep.Experiments.Runs;

/// <summary>How a saved study is named in progress, tables and the report.</summary>
internal sealed class StudyLabels(SavedResults run, SavedStudy study, Experiment experiment)
{
    public const string Simulated = "simulated";

    public string Data => run.InputOf(study)?.Name ?? (experiment.IsTheory ? "generated games" : Simulated);

    /// <summary>A program's own experiment need not know of protocols.</summary>
    public bool HasProtocol => !experiment.IsTheory && (experiment.IsBuiltIn || experiment.Form.Protocols.Count > 1);

    public string Protocol => experiment.Form.Label(study.Protocol, study.Settings);

    /// <summary>What the study ran on: its protocol, where it has one, and its data.</summary>
    public string Setting => SettingOn(Data);

    public string InFull => $"{study.Experiment}, {Setting}";

    /// <summary>The command that remakes the study; null where it needs a program's own code or tracks.</summary>
    public string? Command
    {
        get
        {
            var seed = $"--seed {study.Seed ?? run.Seed}";
            if (experiment.IsTheory)
            {
                return $"gtfep verify {seed}";
            }

            var data = run.InputOf(study)?.Arguments;
            if (study.Custom || study.Entrants is not null || data is "")
            {
                return null;
            }

            var lead = $"gtfep run {study.Experiment} --protocol {study.Protocol.InWords()}";
            string?[] parts = [lead, data, experiment.Form.AsTyped(study.Protocol, study.Settings), seed];
            return string.Join(' ', parts.OfType<string>());
        }
    }

    public string SettingOn(string data) => HasProtocol ? $"{Protocol}, {data}" : data;
}
