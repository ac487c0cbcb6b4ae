namespace Timetabling.Model;

/// <summary>One of an exam's other codes, as the students who enrolled under it know the exam.</summary>
/// <param name="Code">One of <see cref="Exam.AlsoListedAs"/>.</param>
/// <param name="Title">Empty if it has none but the exam's.</param>
/// <param name="Students">Those of the exam's students who are shown this code.</param>
public sealed record Listing(string Code, string Title, ImmutableArray<int> Students);

public sealed record Exam : Event
{
    // Both follow from the arrangements.
    private readonly ImmutableArray<Party> parties = [];
    private readonly Dictionary<int, (Arrangement Arrangement, int Party)>? arranged;

    /// <summary>Its length; 0 if it fits any period.</summary>
    public int Minutes { get; init; }

    /// <summary>Other codes for this one sitting.</summary>
    public ImmutableArray<string> AlsoListedAs { get; init; } = [];

    /// <summary>Who enrolled under its other codes. A student in none is shown its id, and one in several the first.</summary>
    public ImmutableArray<Listing> Listings { get; init; } = [];

    /// <summary>How many rooms it may be split over.</summary>
    public int MaxRooms { get; init; } = 1;

    /// <summary>Whether no other exam may share its rooms.</summary>
    public bool OwnRoom { get; init; }

    /// <summary>Where the user asked for <see cref="OwnRoom"/>, such as "rules.csv, row 4".</summary>
    public string OwnRoomSource { get; init; } = "";

    public override int Size => Math.Max(ExpectedSize, Students.Length);

    /// <summary>How many are expected, if that may be more than have enrolled.</summary>
    internal int ExpectedSize { get; init; }

    /// <summary>Whether it is held online or elsewhere, so that it has a period and no room.</summary>
    internal bool NeedsNoRoom { get; init; }

    /// <summary>Who must be at hand while it is sat.</summary>
    internal ImmutableArray<string> Examiners { get; init; } = [];

    /// <summary>Of its own students, each at most once.</summary>
    internal ImmutableArray<Arrangement> Arrangements
    {
        get;
        init
        {
            field = value;
            var alike = value.GroupBy(own => own.RoomNeed).Where(group => group.Key != "");
            parties = [.. alike.OrderBy(group => group.Key, StringComparer.Ordinal).Select(group => new Party([.. group]))];
            var numbers = parties.Index().ToDictionary(party => party.Item.Name, party => party.Index + 1);
            arranged = value.IsEmpty
                ? null
                : value.ToDictionary(own => own.Student, own => (own, numbers.GetValueOrDefault(own.RoomNeed)));
        }
    } = [];

    /// <summary>Its parties other than the main one.</summary>
    internal ImmutableArray<Party> Parties => NeedsNoRoom ? [] : parties;

    internal IEnumerable<int> PartyNumbers => Enumerable.Range(Party.Main, Parties.Length + 1);

    /// <summary>These two are of its main party, which has no room if all its candidates sit apart.</summary>
    internal override int LeastRooms => NeedsNoRoom || (!Parties.IsEmpty && SizeOf(Party.Main) == 0) ? 0 : 1;

    internal override int MostRooms => LeastRooms == 0 ? 0 : MaxRooms;

    internal override bool NeedsRoomToItself => OwnRoom;

    /// <summary>A party other than the main one, by its number.</summary>
    internal Party PartyAt(int party) => Parties[party - 1];

    /// <summary>
    /// The number of the party with a <see cref="Party.Name"/>, which for the main one is empty; null if none has.
    /// </summary>
    internal int? PartyNamed(string name) => PartyNumbers.Where(party => NameOf(party) == name).Cast<int?>().FirstOrDefault();

    internal string NameOf(int party) => party == Party.Main ? "" : PartyAt(party).Name;

    internal Separation SeparationOf(int party) => party == Party.Main ? Separation.None : PartyAt(party).Separation;

    /// <summary>The seats that a party needs.</summary>
    internal int SizeOf(int party) =>
        NeedsNoRoom ? 0
        : party == Party.Main ? Size - Parties.Sum(other => other.Size)
        : PartyAt(party).Size;

    internal int PartyOf(int student) => Parties.IsEmpty ? Party.Main : arranged!.GetValueOrDefault(student).Party;

    internal Arrangement? ArrangementOf(int student) => arranged?.GetValueOrDefault(student).Arrangement;

    /// <summary>Some of its students, grouped by the code that they enrolled in, with the exam as they know it.</summary>
    internal IEnumerable<(Exam Exam, ImmutableArray<int> Students)> AsEnrolled(ImmutableArray<int> students)
    {
        if (Listings.IsEmpty || students.IsEmpty)
        {
            return [(this, students)];
        }

        var listingOf = Listings
            .SelectMany(listing => listing.Students, (listing, student) => (student, listing))
            .DistinctBy(enrolment => enrolment.student)
            .ToDictionary();
        return students
            .GroupBy(student => listingOf.GetValueOrDefault(student))
            .Select(alike => (alike.Key is { } listing ? Under(listing) : this, alike.ToImmutableArray()));
    }

    /// <summary>The exam under the code and title that one of its students enrolled in.</summary>
    internal Exam AsKnownTo(int student) =>
        Listings.FirstOrDefault(listing => listing.Students.Contains(student)) is { } own ? Under(own) : this;

    private Exam Under(Listing listing) =>
        this with
        {
            Id = listing.Code,
            Title = listing.Title == "" ? Title : listing.Title,
            AlsoListedAs = [Id, .. AlsoListedAs.Remove(listing.Code)],
        };
}
