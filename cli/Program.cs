using Timetabling.Cli;
using Timetabling.Cli.Output;

return CommandLine.Run(args, new Terminal(Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected));
