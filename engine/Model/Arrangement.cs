namespace Timetabling.Model;

/// <summary>How much longer than the others a candidate has for a paper.</summary>
/// <param name="Hundredths">Of a percent of its length, so that a third is exact to the minute.</param>
internal readonly record struct ExtraTime(int Hundredths, int Minutes)
{
    /// <summary>Double time is the most that is commonly granted, and this leaves room above it.</summary>
    public const int MostPercent = 400;

    private const int Whole = 100 * 100;

    public bool IsNone => Hundredths == 0 && Minutes == 0;

    public double Percent => Hundredths / 100.0;

    /// <summary>A further decimal is dropped, so that rounding up to the minute does not add one that was never meant.</summary>
    public static ExtraTime Of(double percent, int minutes) => new((int)Math.Round(percent * 100, 3), minutes);

    /// <summary>The candidate's minutes for a paper of some length. Part of a minute counts as a whole one.</summary>
    public long AddedTo(long length) => length + Minutes + (((length * Hundredths) + Whole - 1) / Whole);

    /// <summary>"25%", "30 min", "25% + 10 min", or nothing.</summary>
    public override string ToString() =>
        (Hundredths, Minutes) switch
        {
            (0, 0) => "",
            (_, 0) => $"{Percent}%",
            (0, _) => $"{Minutes} min",
            _ => $"{Percent}% + {Minutes} min",
        };
}

/// <summary>With whom a candidate may share a room, from the least strict to the most.</summary>
internal enum Separation
{
    None,

    /// <summary>Only with other such candidates, of any exam.</summary>
    Separate,

    /// <summary>With nobody.</summary>
    Alone,
}

/// <summary>What one candidate is granted in an exam. They start when the others do.</summary>
internal sealed record Arrangement(int Student)
{
    public ExtraTime Extra { get; init; }

    public Separation Separation { get; init; }

    /// <summary>What their room must offer, besides what the exam needs.</summary>
    public ImmutableArray<string> Features { get; init; } = [];

    /// <summary>
    /// What they need of a room, such as "separate + computer"; empty if they sit with the others. Candidates with the same are
    /// one <see cref="Party"/>, and files know the party by it.
    /// </summary>
    public string RoomNeed =>
        string.Join(
            " + ",
            [
                .. Separation == Separation.None ? [] : new[] { Separation.ToString().ToLowerInvariant() },
                .. Features.Order(StringComparer.Ordinal),
            ]
        );
}

/// <summary>
/// Those of an exam's candidates whose arrangements ask the same of a room. Each party is given rooms of its own, so an exam
/// has its main party, numbered 0, and then these from 1.
/// </summary>
internal sealed record Party(ImmutableArray<Arrangement> Members)
{
    /// <summary>The number of those who need nothing of a room but what the exam does.</summary>
    public const int Main = 0;

    public string Name { get; } = Members[0].RoomNeed;

    public Separation Separation => Members[0].Separation;

    public ImmutableArray<string> Features => Members[0].Features;

    public int Size => Members.Length;

    /// <summary>How many of them one room could take.</summary>
    public int MostIn(Room room) => Separation == Separation.Alone ? Math.Min(1, room.Seats) : room.Seats;
}
