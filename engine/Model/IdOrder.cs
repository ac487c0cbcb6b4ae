namespace Timetabling.Model;

/// <summary>
/// Sorts ids as people count: 7 before 10, and s7 before s10. The runtime's numeric ordering needs culture data, which the
/// program runs without.
/// </summary>
internal sealed class IdOrder : IComparer<string>
{
    public static IdOrder Instance { get; } = new();

    /// <summary>For each id, how many come before it.</summary>
    public static int[] Ranks(ImmutableArray<string> ids)
    {
        int[] sorted = [.. Enumerable.Range(0, ids.Length)];
        Array.Sort([.. ids], sorted, Instance);
        var ranks = new int[ids.Length];
        for (var rank = 0; rank < sorted.Length; rank++)
        {
            ranks[sorted[rank]] = rank;
        }

        return ranks;
    }

    /// <summary>Ids that differ only in case or in leading zeros go by their characters.</summary>
    public int Compare(string? x, string? y)
    {
        ReadOnlySpan<char> left = x;
        ReadOnlySpan<char> right = y;
        while (!left.IsEmpty && !right.IsEmpty)
        {
            var areNumbers = char.IsAsciiDigit(left[0]) && char.IsAsciiDigit(right[0]);
            var one = left[..(areNumbers ? Digits(left) : 1)];
            var other = right[..(areNumbers ? Digits(right) : 1)];
            var order = areNumbers
                ? CompareNumbers(one.TrimStart('0'), other.TrimStart('0'))
                : char.ToUpperInvariant(one[0]) - char.ToUpperInvariant(other[0]);
            if (order != 0)
            {
                return order;
            }

            left = left[one.Length..];
            right = right[other.Length..];
        }

        return left.Length != right.Length ? left.Length - right.Length : string.CompareOrdinal(x, y);
    }

    private static int Digits(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var at ? at : text.Length;

    private static int CompareNumbers(ReadOnlySpan<char> one, ReadOnlySpan<char> other) =>
        one.Length != other.Length ? one.Length - other.Length : one.SequenceCompareTo(other);
}
