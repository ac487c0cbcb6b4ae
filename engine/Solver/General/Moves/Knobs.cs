namespace Timetabling.Solver.General.Moves;

internal static class K
{
    public const int Stu = 40, Chain = 40, Res = 15, Looks = 4, Depth = 4, Block = 2, Neutral = 10, Out = 0, Swaps = 3;
    public const int A = 0, B = 0, RoomOnly = 15;
    public const double StuT = 0.5, Flex = 20;
}
