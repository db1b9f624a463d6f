namespace GtFep.Experiments.Runs;

/// <summary>
/// Describes a property of a settings record. Every public property that can be set is a setting: it is saved with the
/// results, and its name in kebab case is its flag. It may be an <see cref="int"/>, a <see cref="double"/>, a nullable
/// one (null is "auto"), a <see cref="bool"/>, a <see cref="string"/>, an enum, or a grid of different numbers as an
/// <see cref="IReadOnlyList{T}"/>, which is put in rising order.
/// </summary>
/// <param name="help">What the setting means, in a few words.</param>
[AttributeUsage(AttributeTargets.Property)]
public class SettingAttribute(string help) : Attribute
{
    /// <summary>What the setting means.</summary>
    public string Help => help;

    /// <summary>The least value that is allowed.</summary>
    public double Least { get; set; } = double.MinValue;

    /// <summary>The greatest value that is allowed.</summary>
    public double Most { get; set; } = double.MaxValue;

    /// <summary>The one protocol that has a use for the setting; null for both.</summary>
    internal virtual Protocol? OnlyUnder => null;

    /// <summary>
    /// How a value shows beside the protocol's name, where it tells studies apart; null where it does not.
    /// </summary>
    internal virtual string? Label(string value) => null;
}
