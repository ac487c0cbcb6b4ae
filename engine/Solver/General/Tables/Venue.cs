namespace Timetabling.Solver.General.Tables;

/// <summary>The rooms that one event is held in: usually one, but perhaps several or none.</summary>
/// <param name="rooms">In ascending order.</param>
/// <param name="site">That of its first room: see <see cref="Walks"/>.</param>
internal sealed class Venue(int[] rooms, long seats, int site)
{
    /// <summary>It seats any number.</summary>
    public static Venue None { get; } = new([], seats: int.MaxValue, site: 0);

    public int[] Rooms { get; } = rooms;

    public long Seats { get; } = seats;

    public int Site { get; } = site;

    public bool HasSameRoomsAs(Venue other) => this == other || Rooms.AsSpan().SequenceEqual(other.Rooms);

    public bool SharesARoomWith(Venue other) => Rooms.AsSpan().ContainsAny(other.Rooms);
}
