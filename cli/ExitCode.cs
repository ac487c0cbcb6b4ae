namespace Timetabling.Cli;

/// <summary>What the program exits with. Scripts rely on these.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int Incomplete = 1;
    public const int BadInput = 2;

    public static int For(bool feasible) => feasible ? Success : Incomplete;
}
