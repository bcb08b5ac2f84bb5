cmake_minimum_required(VERSION 3.22)
project(CustomBot LANGUAGES CXX)

find_package(Manamill REQUIRED)
add_executable(custom_bot custom_bot.cpp)
target_link_libraries(custom_bot PRIVATE Manamill::search)
