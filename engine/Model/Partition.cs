namespace Timetabling.Model;

/// <summary>
/// The numbers below a count, in groups that can be joined (union-find). A group's leader is its lowest number.
/// </summary>
internal sealed class Partition(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Leader(int member)
    {
        while (parents[member] != member)
        {
            // Pointing each member at its grandparent halves the path for the next search.
            parents[member] = parents[parents[member]];
            member = parents[member];
        }

        return member;
    }

    public void Join(int first, int second)
    {
        var (a, b) = (Leader(first), Leader(second));
        parents[Math.Max(a, b)] = Math.Min(a, b);
    }
}
