namespace Timetabling.Solver.Primitives;

/// <summary>A choice made by a type argument, so that the compiler leaves out the code for the other case.</summary>
internal interface ISwitch
{
    static abstract bool IsOn { get; }
}

internal readonly struct On : ISwitch
{
    public static bool IsOn => true;
}

internal readonly struct Off : ISwitch
{
    public static bool IsOn => false;
}
