namespace Timetabling.Model;

internal static class AllowedLists
{
    /// <summary>What a list in ascending order charges for a period or a room; null if it is not listed.</summary>
    public static int? PenaltyOf(this ImmutableArray<Allowed> list, int position)
    {
        var index = list.AsSpan().BinarySearch(new Sought(position));
        return index < 0 ? null : list[index].Penalty;
    }

    private readonly record struct Sought(int Position) : IComparable<Allowed>
    {
        public int CompareTo(Allowed other) => Position.CompareTo(other.Position);
    }
}
