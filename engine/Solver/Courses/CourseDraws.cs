using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>An event, a period and a room to send it to, and whether an event in its way is to be ejected.</summary>
internal readonly record struct Draw(ushort Event, ushort Period, ushort Room, bool Ejects);

/// <summary>
/// Random moves that look possible. Most would cause a clash, and a processor cannot guess which. So they are drawn in
/// bulk, a run of events for one period, and sifted with arithmetic in place of branches.
/// </summary>
/// <typeparam name="TPlain">On for a problem that is <see cref="CourseData.IsPlain"/>.</typeparam>
internal struct CourseDraws<TPlain>(CourseBoard board, CourseData data)
    where TPlain : struct, ISwitch
{
    private const int Nowhere = Board.Nowhere;

    // A refill has so many runs and, beside them, so many draws of unplaced events and of a change of room or teacher.
    private static readonly int Runs = TPlain.IsOn ? 4 : 1;
    private static readonly int OfUnplaced = TPlain.IsOn ? 32 : 8;
    private static readonly int InPlace = TPlain.IsOn ? 0 : 2;

    // Of 256 draws, so many eject. Leaving an event out must not be a way round the price of leaving its published place.
    private readonly uint ejections = data.Problem.Published is null ? 30u : 0;

    private readonly ClashTable clashes = board.Clashes;
    private readonly Grid<int> occupants = board.Occupants;
    private readonly Draw[] drawn = new Draw[(Runs * ClashTable.RunLength) + OfUnplaced + InPlace];
    private int left;

    public readonly bool IsEmpty => left == 0;

    /// <summary>The next draw. A move made since it was drawn may have spoilt it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Draw Take() => drawn.At(--left);

    public void Discard() => left = 0;

    public void Refill(ref Rng rng)
    {
        var (table, occupants, periodOf, kept) = (clashes, this.occupants, board.PeriodOf, drawn);
        var (random, count, tickets) = (rng, 0, data.PeriodTickets);
        for (var run = 0; run < Runs; run++)
        {
            var choice = random.Next();
            var (ticket, block) = (Rng.Scale(choice >> 38, 26, tickets.Length), Rng.Scale(choice >> 19, 19, Bits.Words(periodOf.Length)));
            var (to, first) = (tickets.At(ticket), block * ClashTable.RunLength);
            for (var possible = table.WithOneClashAtMost(first, to); possible != 0; possible &= possible - 1)
            {
                var (e, bits) = (first + BitOperations.TrailingZeroCount(possible), random.Next());
                var (from, room, ejects) = (periodOf.At(e), RoomFor(e, bits), (byte)(bits >> 56) < ejections);
                var other = table.Rival(occupants, e, to, room);
                var back = table.Count(other & ~(other >> 31), from & ~(from >> 31));
                var fits = ejects | (other == Nowhere) | (TPlain.IsOn ? back == table.Count(e, to) : back <= 1);
                kept.At(count) = new Draw((ushort)e, (ushort)to, (ushort)room, ejects);
                count += (int)Bits.Of(fits & (!TPlain.IsOn | (to != from)));
            }
        }

        for (var i = 0; i < InPlace; i++)
        {
            if (random.Below(periodOf.Length) is var e && periodOf.At(e) != Nowhere)
            {
                kept.At(count++) = new Draw((ushort)e, (ushort)periodOf.At(e), (ushort)RoomFor(e, random.Next()), false);
            }
        }

        for (var i = 0; i < (board.Unplaced.Count > 0 ? OfUnplaced : 0); i++)
        {
            var (e, bits) = (board.Unplaced.Pick(ref random), random.Next());
            if (data.Domains.At(e) is { Length: > 0 } domain)
            {
                var to = domain.At(Rng.Scale(bits >> 40, 19, domain.Length));
                kept.At(count) = new Draw((ushort)e, (ushort)to, (ushort)RoomFor(e, bits), true);
                count += (int)Bits.Of(table.Count(e, to) <= 1);
            }
        }

        (rng, left) = (random, count);
    }

    /// <summary>
    /// Any room that an event may use. Where the room matters, it is as often that of one of its course's lectures, and
    /// otherwise the snugger the likelier.
    /// </summary>
    /// <param name="bits">Random; the lower 39 are used.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int RoomFor(int e, ulong bits)
    {
        var usable = data.UsableRooms.At(e);
        if (TPlain.IsOn)
        {
            return usable.At(Rng.Scale(bits, 19, usable.Length));
        }

        var resources = board.Resources!;
        if (((bits >> 38) & 1) == 0)
        {
            var fellows = resources.Spread.Fellows(e);
            return Math.Max(0, resources.RoomOf.At(fellows.Length == 0 ? e : fellows.At(Rng.Scale(bits, 19, fellows.Length))));
        }

        var first = Math.Max(0, data.CourseRooms!.FirstFit.At(e) - 1);
        var larger = usable.Length - first;
        return usable.At(first + Math.Min(Rng.Scale(bits, 19, larger), Rng.Scale(bits >> 19, 19, larger)));
    }
}
