namespace Timetabling.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int Incomplete = 1;
    public const int BadInput = 2;

    public static int For(bool feasible) => feasible ? Success : Incomplete;
}
