namespace GtFep.Experiments.Trajectories;

/// <summary>A sound recording that is too short or too sparse for an experiment.</summary>
/// <param name="message">What is lacking.</param>
public sealed class UnsuitableDataException(string message) : Exception(message);
