@echo off
rem Runs Ketlane from its archive, on the JDK in JAVA_HOME or else the first of version 25 or later that is installed.
setlocal
set "KETLANE_JAVA="
if defined JAVA_HOME call :consider "%JAVA_HOME%"
for /d %%J in ("%ProgramFiles%\Eclipse Adoptium\*" "%ProgramFiles%\Java\*" "%ProgramFiles%\Microsoft\jdk*" "%USERPROFILE%\.jdks\*") do call :consider "%%~J"
for %%J in (java.exe) do call :consider "%%~dp$PATH:J.."
if not defined KETLANE_JAVA (
  echo ketlane: no JDK 25 or later found. Install one, such as Temurin 25, or point JAVA_HOME at one. 1>&2
  exit /b 2
)
rem The JVM lowers UseAVX to what the processor has, and one that is not x86 ignores it.
"%KETLANE_JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:-PrintWarnings -XX:UseAVX=3 "@%~dp0..\libexec\jvm.options" "-XX:CompilerDirectivesFile=%~dp0..\libexec\compiler.json" %KETLANE_OPTS% -cp "%~dp0..\lib\*" io.ketlane.cli.Main %*
exit /b %ERRORLEVEL%

:consider
if defined KETLANE_JAVA exit /b
if not exist "%~1\release" exit /b
findstr /r /c:"^JAVA_VERSION=.2[5-9]" /c:"^JAVA_VERSION=.[3-9][0-9]" "%~1\release" >nul && set "KETLANE_JAVA=%~1\bin\java.exe"
exit /b
