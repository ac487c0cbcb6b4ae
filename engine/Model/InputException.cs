namespace Timetabling.Model;

/// <summary>Input that cannot be used.</summary>
public sealed class InputException(params ImmutableArray<string> faults) : Exception(string.Join('\n', faults))
{
    /// <summary>For the user, one line each: the place, what is wrong there, and the remedy.</summary>
    public ImmutableArray<string> Faults => faults;
}
