using static Timetabling.Model.Office.OfficeWording;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Office;

/// <summary>Makes the lists of a timetable whose seats and duties are settled.</summary>
internal sealed class OfficeLists(ExamProblem problem, Timetable timetable, ListFilter filter)
{
    private static readonly string[] OfASitting = ["date", "start", "room"];

    private readonly SeatingPlan plan = new(problem, timetable);
    private readonly int[] ranks = IdOrder.Ranks(problem.Students);

    private readonly ILookup<(int Period, int? Room), int> staff = timetable.Duties.ToLookup(
        duty => (duty.Period, duty.Room),
        duty => duty.Invigilator
    );

    private ILookup<(int Period, int? Room), Paper> Papers =>
        field ??= plan.AllPapers()
            .Where(paper => IsWanted(paper.Exam) && (filter.Student ?? paper.Student) == paper.Student)
            .ToLookup(paper => (paper.Period, paper.Room));

    /// <summary>The sittings that were asked for.</summary>
    public IEnumerable<RoomSitting> Sittings =>
        from sitting in plan.Sittings
        where (filter.Room ?? sitting.Room) == sitting.Room && sitting.Exams.Any(IsWanted)
        where filter.Invigilator is not { } invigilator || StaffOf(sitting).Contains(invigilator)
        where filter.Student is null || Papers.Contains((sitting.Period, sitting.Room))
        select sitting;

    public IEnumerable<int> StaffOf(RoomSitting sitting) => StaffOf(sitting.Period, sitting.Room);

    public IEnumerable<int> StaffOf(int period, int? room) => staff[(period, room)];

    /// <summary>Each duty that was asked for, by invigilator and then in order of time.</summary>
    public IEnumerable<(int Invigilator, RoomSitting Sitting)> Duties() =>
        Sittings
            .SelectMany(StaffOf, (sitting, invigilator) => (Invigilator: invigilator, Sitting: sitting))
            .Where(duty => (filter.Invigilator ?? duty.Invigilator) == duty.Invigilator)
            .OrderBy(duty => problem.Invigilators[duty.Invigilator].Id, IdOrder.Instance);

    public OfficeList Of(ListKind kind) =>
        kind switch
        {
            ListKind.Doors => new(kind, "Door list", OfASitting, ["student", "name", "exam", "seat"], Doors()),
            ListKind.Registers => new(
                kind,
                "Attendance register",
                OfASitting,
                ["seat", "student", "name", "exam", "signature"],
                Registers()
            ),
            ListKind.Duties => new(
                kind,
                "Invigilation duties",
                ["invigilator", "name"],
                ["date", "start", "end", "room", "exams", "candidates", "with"],
                DutySheets()
            ),
            ListKind.Clashes => new(
                kind,
                "Candidates with papers in turn",
                ["date"],
                ["student", "name", "exam", "start", "end", "room", "seat", "note"],
                Clashes()
            ),
            ListKind.Arrangements => new(
                kind,
                "Arrangements",
                OfASitting,
                ["seat", "student", "name", "exam", "extra_time", "end", "needs"],
                Arrangements()
            ),
            _ => new(
                kind,
                "Papers needed",
                ["date", "start"],
                ["room", "exam", "title", "minutes", "papers", "invigilators_needed"],
                PapersNeeded()
            ),
        };

    private static int? SeatOf(Paper paper) => paper.Number == 0 ? null : paper.Number;

    private bool IsWanted(int e) => filter.Department is null || problem.Exams[e].IsOf(filter.Department);

    private string? RoomOf(int? room) => room is { } known ? problem.Rooms[known].Id : null;

    private string IdOf(Paper paper) => problem.Students[paper.Student];

    private string NameOf(Paper paper) => problem.ContactOf(paper.Student).Name;

    private string CodeOf(Paper paper) => problem.Exams[paper.Exam].AsKnownTo(paper.Student).Id;

    private string StartOf(int period) => Clock(problem.HoursOf(period).From);

    private string NameOf(int invigilator) =>
        problem.Invigilators[invigilator] is { Name: not "" } named ? named.Name : problem.Invigilators[invigilator].Id;

    private string ExamsOf(RoomSitting sitting) =>
        string.Join("; ", sitting.Exams.Select(e => problem.Exams[e].Id).Order(IdOrder.Instance));

    /// <summary>In a session without rooms, an exam that needs none is still no part of its period's sitting.</summary>
    private IEnumerable<Paper> PapersIn(RoomSitting sitting) =>
        Papers[(sitting.Period, sitting.Room)]
            .Where(paper => !problem.Exams[paper.Turn?.Home ?? paper.Exam].NeedsNoRoom)
            .OrderBy(paper => (paper.Number, ranks[paper.Student], paper.Time.From));

    private IEnumerable<ListPage> BySitting(
        IEnumerable<RoomSitting> sittings,
        Func<RoomSitting, IEnumerable<object?[]>> rowsOf,
        Func<RoomSitting, string>? more = null
    ) =>
        from sitting in sittings
        let rows = rowsOf(sitting).ToList()
        where rows.Count > 0
        let time = problem.PeriodName(sitting.Period)
        let heading = sitting.Room is { } room ? $"{problem.Rooms[room].FullName} · {time}" : time
        select new ListPage(
            heading,
            more?.Invoke(sitting) ?? "",
            [problem.DateOf(sitting.Period), StartOf(sitting.Period), RoomOf(sitting.Room)],
            rows
        );

    /// <summary>A room that is only for arrangements has none, since it would show who has one.</summary>
    private IEnumerable<ListPage> Doors() =>
        BySitting(
            Sittings.Where(sitting => sitting.Parties.Any(party => party.Seating.Party == Party.Main)),
            sitting =>
                from paper in PapersIn(sitting)
                orderby ranks[paper.Student]
                select new object?[] { IdOf(paper), NameOf(paper), CodeOf(paper), SeatOf(paper) },
            ExamsOf
        );

    private IEnumerable<ListPage> Registers() =>
        BySitting(
            Sittings,
            sitting => PapersIn(sitting).Select(
                paper => new object?[] { SeatOf(paper), IdOf(paper), NameOf(paper), CodeOf(paper), null }
            ),
            sitting =>
                Count(PapersIn(sitting).DistinctBy(paper => paper.Student).Count(), "candidate")
                + (StaffOf(sitting).Any() ? $" · Invigilated by {List(StaffOf(sitting).Select(NameOf), most: int.MaxValue)}" : "")
        );

    private IEnumerable<ListPage> Arrangements() =>
        BySitting(Sittings, sitting =>
            from paper in PapersIn(sitting)
            let own = problem.Exams[paper.Exam].ArrangementOf(paper.Student)
            where own is not null
            select new object?[]
            {
                SeatOf(paper), IdOf(paper), NameOf(paper), CodeOf(paper), $"{own.Extra}", Clock(paper.Time.To), own.RoomNeed,
            }
        );

    private IEnumerable<ListPage> DutySheets() =>
        from duty in Duties()
        group duty.Sitting by duty.Invigilator into own
        let invigilator = problem.Invigilators[own.Key]
        let hours = TimeSpan.FromMinutes(own.Sum(sitting => sitting.Time.To - sitting.Time.From)).TotalHours
        select new ListPage(
            invigilator.Name == "" ? invigilator.Id : $"{invigilator.Name} ({invigilator.Id})",
            $"{own.Count()} {(own.Count() == 1 ? "duty" : "duties")} · {hours:0.#} hours",
            [invigilator.Id, invigilator.Name],
            [
                .. own.Select(sitting => new object?[]
                {
                    problem.DateOf(sitting.Period),
                    Clock(sitting.Time.From),
                    Clock(sitting.Time.To),
                    RoomOf(sitting.Room),
                    ExamsOf(sitting),
                    sitting.People,
                    string.Join("; ", StaffOf(sitting).Where(other => other != own.Key).Select(NameOf)),
                }),
            ]
        );

    private IEnumerable<ListPage> Clashes()
    {
        var inRoom = plan.Sittings.ToLookup(sitting => sitting.Room);
        string? NoteOn(Paper paper) =>
            paper.Room is not null
            && inRoom[paper.Room].Any(next => next.Period > paper.Period && next.Time.Overlaps(paper.Time))
                ? "Runs into the room's next sitting."
                : null;

        var wanted = Sittings.Select(sitting => (sitting.Period, sitting.Room)).ToHashSet();
        return from place in Papers
               where wanted.Contains(place.Key) || filter is { Room: null, Invigilator: null }
               from paper in place
               where paper.Turn is not null
               orderby paper.Period, ranks[paper.Student], paper.Time.From
               group paper by problem.DateOf(paper.Period) into day
               select new ListPage(
                   problem.DayName(day.First().Period),
                   Count(day.DistinctBy(paper => paper.Student).Count(), "candidate"),
                   [day.Key],
                   [
                       .. day.Select(paper => new object?[]
                       {
                           IdOf(paper),
                           NameOf(paper),
                           CodeOf(paper),
                           Clock(paper.Time.From),
                           Clock(paper.Time.To),
                           RoomOf(paper.Room),
                           SeatOf(paper),
                           NoteOn(paper),
                       }),
                   ]
               );
    }

    /// <summary>A paper that is sat in turn is counted in the room that its candidate stays in.</summary>
    private IEnumerable<ListPage> PapersNeeded()
    {
        var leaving = Papers
            .SelectMany(place => place)
            .Where(paper => paper.Turn is { } turn && turn.Home != paper.Exam)
            .ToLookup(paper => (paper.Exam, paper.BookedRoom));
        IEnumerable<object?[]> RowsOf(RoomSitting sitting)
        {
            var booked = sitting.Parties.Where(party => IsWanted(party.Exam))
                .Select(party => (party.Exam, party.Seating.Students));
            var gone = sitting.Exams.Select(e => (Exam: e, Students: -leaving[(e, sitting.Room)].Count()));
            var come = PapersIn(sitting).Where(paper => paper.Turn is { } turn && turn.Home != paper.Exam);
            return booked
                .Concat(gone)
                .Concat(come.Select(paper => (paper.Exam, Students: 1)))
                .AggregateBy(count => count.Exam, 0, (sum, count) => sum + count.Students)
                .Where(count => count.Value > 0)
                .OrderBy(count => problem.Exams[count.Key].Id, IdOrder.Instance)
                .Select((count, row) => new object?[]
                {
                    RoomOf(sitting.Room),
                    string.Join(" / ", [problem.Exams[count.Key].Id, .. problem.Exams[count.Key].AlsoListedAs]),
                    problem.Exams[count.Key].Title,
                    problem.MinutesOf(new Entry(count.Key, timetable[count.Key]!.Period)),
                    count.Value,
                    row == 0 ? sitting.Needed : null,
                });
        }

        return from sitting in Sittings
               group sitting by sitting.Period into period
               select new ListPage(
                   problem.PeriodName(period.Key),
                   "",
                   [problem.DateOf(period.Key), StartOf(period.Key)],
                   [.. period.SelectMany(RowsOf)]
               );
    }
}
