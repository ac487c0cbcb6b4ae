using Timetabling.Tests.Support;

namespace Timetabling.Tests.Fuzzing;

/// <summary>A small, sound problem in each format that is read.</summary>
internal static class Samples
{
    public static readonly string[] Inputs =
    [
        "exams",
        "office",
        "courses",
        "university",
        "export",
        "overlapping",
        "exams.xlsx",
        "courses.xlsx",
        "shapes",
        "week.ods",
        "week.xls",
        "strict.xlsx",
        "p.fet",
        "p.stu",
        "p.exam",
        "p.tim",
        "track2.tim",
        "p.ctt",
        "p.xml",
    ];

    private const string ExamWeights =
        "name,value\nproximity,1\nperiod_spread,2\nspread_periods,3\nlarge_exams,2\nlate_periods,2\nsplit,9\n";
    private const string CourseWeights =
        "name,value\ncompactness,2\nroom_capacity,1\nchangeover,10\nlate_minutes,5\nteacher_gap_minutes,90\n";

    // Three events, two rooms, one feature and two students; then seats, attendance, and rooms' and events' features.
    private const string Tim = "3 2 1 2\n5 1\n1 1 0\n0 1 1\n1 0\n0 1 0\n";

    private const string ItcExam = """
        [Exams:3]
        60, 7, 8
        90, 8
        60, 9
        [Periods:3]
        15:04:2005, 09:30:00, 120, 0
        15:04:2005, 14:00:00, 120, 5
        18:04:2005, 09:30:00, 90, 0
        [Rooms:2]
        10, 0
        2, 3
        [PeriodHardConstraints]
        1, AFTER, 0
        0, EXAM_COINCIDENCE, 2
        1, EXCLUSION, 2
        [RoomHardConstraints]
        2, ROOM_EXCLUSIVE
        [InstitutionalWeightings]
        TWOINAROW, 7
        TWOINADAY, 5
        PERIODSPREAD, 2
        NONMIXEDDURATIONS, 10
        FRONTLOAD, 1, 1, 5
        """;

    private const string Ctt = """
        Name: Small
        Courses: 2
        Rooms: 2
        Days: 2
        Periods_per_day: 3
        Curricula: 1
        Constraints: 1

        COURSES:
        algebra t1 3 2 30
        botany t2 2 1 12

        ROOMS:
        hall 40
        lab 15

        CURRICULA:
        first 2 algebra botany

        UNAVAILABILITY_CONSTRAINTS:
        botany 1 2

        END.
        """;

    private static readonly (string Name, string Text)[] Shapes =
    [
        ("map.csv", "from,to\nrooms,halls\nrooms.room,#1\nrooms.seats,#2\nevents.only,Term:Spring\n"),
        ("halls", "Great Hall,90\nAnnexe,40\n"),
        ("periods.csv", "day,time\nSun-Thu,9-10 AM\nMW,10:00-11:00\n"),
        (
            "events.csv",
            "Subject,Number,Section,Faculty,Duration (Min),Status,Term\nGEO,1,A,Oak & Elm,60,Active,Spring\n"
                + "GEO,2,A,TBA,120,Active,Spring\nGEO,3,A,Oak,60,Cancelled,Spring\nGEO,1,A,Elm,60,Active,Fall\n"
        ),
        ("enrolments-north.csv", "student,GEO 1,GEO 2\nn1,x,\nn2,x,yes\n"),
        ("enrolments-south.csv", "student,course 1,course 2,role\ns1,GEO1,GEO3,student\nOak,GEO1,,teacher\n"),
    ];

    private const string Export =
        "CRN,Subject,Number,Days of Week,Start Time,End Time,Room,Building,Instructors\n"
        + "11,GEO,1,MWF,9:00 AM,9:50 AM,1,North,Oak\n11,GEO,1,R,2:00 PM,3:50 PM,2,North,Oak\n"
        + "12,GEO,2,TR,9:30 AM,10:45 AM,1,North,Elm\n13,ENV,2,TR,9:30 AM,10:45 AM,1,North,Elm\n"
        + "14,GEO,3,MWF,10:00 AM,10:50 AM,,,Oak\n15,GEO,9,,ARRANGED,,,,Oak\n";

    private static readonly (string Name, string Text)[] Overlapping =
    [
        ("periods.csv", "day,start,minutes\nMon-Wed,9:00,50\nMon-Wed,10:00,50\nMon-Wed,9:00,75\nMon-Wed,11:00,50\n"),
        ("rooms.csv", "room,seats\nR1,9\nR2,9\n"),
        ("events.csv", "event,length,minutes,per_week,also_listed_as\nA,2,,2,B\nB,2,,2,\nC,,75,,D\nE,,100,,\n"),
        ("enrolments.csv", "student,event\nann,A\nbob,B\nbob,D\ncy,E\n"),
        (
            "rules.csv",
            "rule,event,other,day,count,weight,student,minutes,start,days,when\nonly,C,,MT,,\nmax_weekdays,A;C,,,2,5\n"
                + "days_apart,A#1,A#2,,2,5\nmax_gaps,,,,1,,*,,,7\nbreak,,,,,,bob,30,9:00-12:00\nmin_days,A;C,,,2,5\n"
                + "unavailable,E,,,,5,,,,,Mon 9:00-10:00; Wed\nmax_periods,,,,1,5,ann,,,,Tue 9:00 in weeks 1-3\n"
        ),
        ("room_choices.csv", "event,room,penalty\nE,R1;R2,3\n"),
    ];

    private static readonly (string Name, string Text)[] Office =
    [
        (
            "periods.csv",
            "date,start,minutes\n2027-05-10,9:00,120\n2027-05-10,11:30,120\n2027-05-11,9:00,120\n2027-05-12,14:00,90\n"
        ),
        ("rooms.csv", "room,seats,building,features,reserved\nHall,9,N,,\nSide,4,S,,\nQuiet,2,N,pc,yes\nBooth,1,N,,yes\n"),
        ("exams.csv", "exam,minutes,size,teachers,max_rooms\nA,90,11,Oak & Elm,\nB,60,,Oak,\nC,,,,0\nD,60,,,\n"),
        (
            "enrolments.csv",
            "student,name,exam,extra_time\n7,Seven,A,25%\n7,Seven,B,\n10,Ten,B,\n10,Ten,D,\n11,Eleven,C,10 min/h\n"
        ),
        ("students.csv", "student,first_name,last_name,email\n11,E,Leven,e@example.org\n"),
        ("arrangements.csv", "student,exam,extra_time,room,features\n7,,10% + 5 min,separate,pc\n10,B,1.5x,alone,\n"),
        ("invigilators.csv", "invigilator,name,department,max_duties\nI1,One,Law,3\nI2,,,\nI3,,,\n"),
        ("weights.csv", "name,value\ntwo_in_a_row,hard\nturnaround,20\nstudent_clash,99\nstudents_per_invigilator,5\n"),
        (
            "rules.csv",
            "rule,exam,other,room,invigilator,teacher,date,until,day,start,minutes,days,weight\n"
                    + "same_time,B,D\nsame_room,B,D,,,,,,,,,,5\n"
                + "only,A,,,,,,2027-05-11,Mon-Tue,mornings\nunavailable,,,,I1,,Tuesday,,,9:00-10:00\nunavailable,B,,Side\n"
                + "unavailable,,,,,Elm,2027-05-12\nmin_gap,,,,,,,,,,30\nbefore,A,C,,,,,,,,,1,9\n"
        ),
    ];

    /// <summary>Writes one of <see cref="Inputs"/> into a folder, and gives the files that make it up.</summary>
    public static string[] Write(Scratch scratch, string input) =>
        input switch
        {
            "exams" => Example(scratch, input, ExamWeights),
            "office" => [.. Office.Select(file => scratch.Write(Path.Combine(input, file.Name), file.Text))],
            "courses" => Example(scratch, input, CourseWeights),
            "university" => Example(scratch, input, "name,value\nstudent_clash,9\n"),
            "export" => [scratch.Write(Path.Combine(input, "events.csv"), Export)],
            "overlapping" => [.. Overlapping.Select(file => scratch.Write(Path.Combine(input, file.Name), file.Text))],
            "exams.xlsx" => Generated(scratch[input], "exams", "--exams", "8", "--students", "20"),
            "courses.xlsx" => Generated(scratch[input], "courses", "--events", "12"),
            "shapes" => [.. Shapes.Select(file => scratch.Write(Path.Combine(input, file.Name), file.Text))],
            "week.ods" or "week.xls" => [Copied(Given.Workbook(input), scratch[input])],
            "strict.xlsx" => [WorkbookFiles.MakeStrict(Copied(Given.Workbook("week.xlsx"), scratch[input]))],
            "p.stu" => [scratch.Write(input, "1 2\n2 3\n1\n"), scratch.Write("p.crs", "1 2\n2 2\n3 1\n")],
            "p.exam" => [scratch.Write(input, ItcExam)],
            "p.xml" => [scratch.Write(input, Formats.Itc2019Tests.Problem)],
            "p.fet" => [scratch.Write(input, Formats.FetTests.Sample)],
            "p.tim" => [scratch.Write(input, Tim)],
            "track2.tim" =>
            [
                scratch.Write(input, Tim + string.Concat(Enumerable.Repeat("1 1 0\n", 45)) + "0 1 0\n-1 0 0\n0 0 0\n"),
            ],
            _ => [scratch.Write(input, Ctt)],
        };

    private static string[] Example(Scratch scratch, string name, string weights) =>
        [
            .. Directory
                .GetFiles(Given.Example(name))
                .Order()
                .Select(file => scratch.Write(Path.Combine(name, Path.GetFileName(file)), File.ReadAllText(file))),
            scratch.Write(Path.Combine(name, "weights.csv"), weights),
        ];

    private static string Copied(string from, string to)
    {
        File.Copy(from, to);
        return to;
    }

    private static string[] Generated(string path, params string[] options)
    {
        var run = Run.Timetable(["generate", .. options, "--output", path]);
        Assert.True(run.ExitCode == 0, run.Error);
        return [path];
    }
}
