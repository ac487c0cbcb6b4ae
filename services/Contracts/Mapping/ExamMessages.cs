using Timetabling.Model;
using TimingMessage = Timetabling.V1.ExamProblem.Types.Timing;

namespace Timetabling.Contracts.Mapping;

/// <summary>An exam session as a message, and back, with the checks that a message needs.</summary>
internal static class ExamMessages
{
    public static V1.ExamProblem Of(ExamProblem problem) =>
        new()
        {
            Exams =
            {
                problem.Exams.Select(exam => new V1.Exam
                {
                    Id = exam.Id,
                    Students = { exam.Students.Select(student => problem.Students[student]) },
                    Title = exam.Title,
                    Minutes = exam.Minutes,
                    Departments = { exam.Departments },
                    Features = { exam.Features },
                    AlsoListedAs = { exam.AlsoListedAs },
                    Listings =
                    {
                        exam.Listings.Select(listing => new V1.Listing
                        {
                            Code = listing.Code,
                            Title = listing.Title,
                            Students = { listing.Students.Select(student => problem.Students[student]) },
                        }),
                    },
                    MaxRooms = exam.MaxRooms,
                    OwnRoom = exam.OwnRoom,
                    OwnRoomSource = exam.OwnRoomSource,
                    Size = exam.ExpectedSize,
                    NoRoom = exam.NeedsNoRoom,
                    Examiners = { exam.Examiners },
                }),
            },
            Arrangements = { PeopleMessages.ArrangementsOf(problem) },
            Invigilators = { problem.Invigilators.Select(PeopleMessages.ToMessage) },
            Contacts = { PeopleMessages.ContactsOf(problem) },
            Periods = { ScheduleMessages.PeriodsOf(problem) },
            Rooms = { problem.Rooms.Select(ScheduleMessages.ToMessage) },
            Weights = WeightMessages.Of(problem.Weights),
            Timing = problem.Timing switch
            {
                Timing.AsListed => TimingMessage.AsListed,
                Timing.Numbered => TimingMessage.Numbered,
                _ => TimingMessage.Real,
            },
        };

    /// <summary>An exam's allowance of rooms is left as it was given, since its default depends on the rules.</summary>
    public static ExamProblem Read(V1.ExamProblem message, Ids students, Field at)
    {
        var timing = at["timing"].Known(message.Timing) switch
        {
            TimingMessage.AsListed => Timing.AsListed,
            TimingMessage.Numbered => Timing.Numbered,
            _ => Timing.Real,
        };
        var problem = new ExamProblem
        {
            Exams = at["exams"]
                .Each(message.Exams, Limits.Events, (exam, place) => new Exam
                {
                    Id = exam.Id,
                    Students = students.FindAll(exam.Students, place["students"]),
                    Title = exam.Title,
                    Minutes = place["minutes"].Within(exam.Minutes, 0),
                    Departments = [.. exam.Departments],
                    Features = [.. exam.Features],
                    AlsoListedAs = [.. exam.AlsoListedAs],
                    Listings = ReadListings(exam, students, place["listings"]),
                    MaxRooms = place["max_rooms"].Within(exam.MaxRooms, RoomAllowance.NotGiven),
                    OwnRoom = exam.OwnRoom,
                    OwnRoomSource = exam.OwnRoomSource,
                    ExpectedSize = place["size"].Within(exam.Size, 0, Limits.Students),
                    NeedsNoRoom = exam.NoRoom,
                    Examiners = [.. exam.Examiners.Distinct()],
                }),
            Students = students.All,
            Periods = ScheduleMessages.ReadPeriods(message.Periods, timing, at["periods"]),
            Rooms = ScheduleMessages.ReadRooms(message.Rooms, at["rooms"], least: 0),
            Timing = timing,
        };
        Ids.EnsureDistinct("exam", problem.Exams.Select(exam => exam.Id), at["exams"]);
        problem = PeopleMessages.AddTo(problem, message, students, at);
        return problem with
        {
            Weights = message.Weights is null
                ? ExamWeights.UsualFor(problem)
                : WeightMessages.Read(message.Weights, at["weights"]),
        };
    }

    private static ImmutableArray<Listing> ReadListings(V1.Exam exam, Ids students, Field list)
    {
        var sitting = new Lazy<HashSet<string>>(() => [.. exam.Students]);
        Listing Read(V1.Listing listing, Field at)
        {
            if (!exam.AlsoListedAs.Contains(listing.Code))
            {
                throw at["code"].Fault($"{Phrases.Quote(listing.Code)} is not in also_listed_as. Add it there.");
            }

            if (listing.Students.FirstOrDefault(student => !sitting.Value.Contains(student)) is { } stranger)
            {
                throw at["students"].Fault($"{Phrases.Quote(stranger)} does not sit the exam. Add them to its students.");
            }

            return new Listing(listing.Code, listing.Title, students.FindAll(listing.Students, at["students"]));
        }

        return list.Each(exam.Listings, Limits.Events, Read);
    }
}
